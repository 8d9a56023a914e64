package io.hpca.core.internal.check;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Multimaps;
import io.hpca.core.internal.text.Names;
import java.text.Normalizer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Finds a known name from a spelling that differs in letter case, spaces, Unicode form or the mark
 * before a share class, as BRK.B does from BRK-B. It never guesses between two. Thread-safe.
 */
public final class NameMatcher {
  private static final Pattern IGNORED = Pattern.compile("[\\s\\p{Z}\\p{Cf}]+|(?<=\\p{L})\\.$");
  private static final Pattern CLASS_MARK = Pattern.compile("(?<=\\p{L})[./_-](?=[a-z]$)");

  private final ImmutableSet<String> known;
  private final Supplier<ImmutableListMultimap<String, String>> byTicker;

  private NameMatcher(ImmutableSet<String> known) {
    this.known = known;
    byTicker = Suppliers.memoize(() -> Multimaps.index(known, NameMatcher::tickerKey));
  }

  public static NameMatcher of(Collection<String> known) {
    return new NameMatcher(ImmutableSet.copyOf(known));
  }

  /** What is left of a name without letter case, spaces, Unicode form and a final period. */
  public static String key(String name) {
    String plain = IGNORED.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC)).replaceAll("");
    // By way of upper case, ß meets SS, and a final sigma any other.
    return plain.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }

  private static String tickerKey(String name) {
    return CLASS_MARK.matcher(key(name)).replaceFirst("");
  }

  /** The name itself if it is known, or else the only known name that it may stand for. */
  public Optional<String> find(String name) {
    if (known.contains(name)) {
      return Optional.of(name);
    }
    List<String> alike = byTicker.get().get(tickerKey(name));
    if (alike.size() > 1) {
      String key = key(name);
      alike = alike.stream().filter(other -> key(other).equals(key)).toList();
    }
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  /**
   * The known name of each of these that has one, in their order. No two get the same: an exact
   * spelling wins, and two loose ones both lose.
   */
  public Map<String, String> matchAll(Collection<String> names) {
    var matches = new LinkedHashMap<String, String>();
    names.forEach(name -> find(name).ifPresent(found -> matches.put(name, found)));
    if (matches.entrySet().stream().anyMatch(NameMatcher::isLoose)) {
      var claims = Multimaps.index(matches.values(), found -> found).keys();
      matches.entrySet().removeIf(match -> isLoose(match) && claims.count(match.getValue()) > 1);
    }
    return matches;
  }

  private static boolean isLoose(Map.Entry<String, String> match) {
    return !match.getKey().equals(match.getValue());
  }

  /** The matches that are not exact, as in "alfa as ALFA, delt as DELT", if there are any. */
  public static Optional<String> describeLoose(Map<String, String> matches) {
    List<String> loose =
        matches.entrySet().stream()
            .filter(NameMatcher::isLoose)
            .map(match -> "'" + match.getKey() + "' as '" + match.getValue() + "'")
            .toList();
    return loose.isEmpty() ? Optional.empty() : Optional.of(Names.some(loose));
  }

  /** The few known names nearest to this one, nearest first. */
  public List<String> nearest(String name) {
    return NearMatches.of(name, known);
  }
}
