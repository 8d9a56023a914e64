package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.NameMatcher;
import io.hpca.core.internal.check.NearMatches;
import java.util.Collection;

/**
 * Catches a mistyped name in an option, which the library would take for an asset that has left.
 */
final class AssetNames {
  private AssetNames() {}

  static void check(String option, Collection<String> names, Returns market) {
    NameMatcher known = NameMatcher.of(market.assetNames());
    for (String name : names) {
      if (known.find(name).isEmpty()) {
        throw unknown(option, name, "asset of the file", market.assetNames());
      }
    }
  }

  static InvalidInputException unknown(
      String option, String name, String kind, Collection<String> known) {
    return new InvalidInputException(
        "%s names '%s', which is no %s. The nearest names are %s."
            .formatted(option, name, kind, String.join(", ", NearMatches.of(name, known))));
  }
}
