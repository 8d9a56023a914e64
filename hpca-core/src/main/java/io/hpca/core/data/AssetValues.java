package io.hpca.core.data;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.internal.check.NameMatcher;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A number for each asset, as {@link SideFileReader} read it: a fund's weights, its shares, or the
 * prices to trade at. Instances are immutable and thread-safe.
 *
 * @since 0.2.0
 */
public final class AssetValues {
  private final String source;
  private final ImmutableMap<String, Double> values;
  private final ImmutableList<Notice> notices;

  AssetValues(String source, Map<String, Double> values, List<Notice> notices) {
    this.source = source;
    this.values = ImmutableMap.copyOf(values);
    this.notices = ImmutableList.copyOf(notices);
  }

  /**
   * Takes a market's spelling of the names. Letter case, spaces and Unicode form do not count,
   * wherever that is unambiguous, and a notice lists such matches. Other names stay as they are.
   *
   * @param assets the market's names
   * @return the same numbers under those names
   * @throws InvalidInputException if two names stand for one asset
   */
  public AssetValues matchedTo(Collection<String> assets) {
    NameMatcher market = NameMatcher.of(assets);
    var spellings = new HashMap<String, String>();
    var renamed = ImmutableMap.<String, Double>builder();
    values.forEach(
        (name, value) -> {
          String asset = market.find(name).orElse(name);
          String other = spellings.put(asset, name);
          if (other != null) {
            throw new InvalidInputException(
                "%s: %s and %s are both %s: give it once."
                    .formatted(
                        source, Excerpts.quoted(other), Excerpts.quoted(name), Excerpts.of(asset)));
          }
          renamed.put(asset, value);
        });
    var all = ImmutableList.<Notice>builder().addAll(notices);
    NameMatcher.describeLoose(market.matchAll(values.keySet()))
        .ifPresent(
            loose -> all.add(new Notice(Notice.Kind.ASSUMED, source + ": read " + loose + ".")));
    return new AssetValues(source, renamed.buildOrThrow(), all.build());
  }

  /** {@return each asset's number, in the file's order} */
  public Map<String, Double> values() {
    return values;
  }

  /** {@return what was skipped or assumed in reading and matching them} */
  public List<Notice> notices() {
    return notices;
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
