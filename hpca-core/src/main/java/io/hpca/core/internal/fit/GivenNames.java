package io.hpca.core.internal.fit;

import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.NameMatcher;
import io.hpca.core.internal.text.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Matches the names that a user gave a tracker to the assets of a window's market, and remembers
 * those that matched only loosely or not at all. A role, such as "the excluded assets", says in a
 * notice where a name was given. Only {@link #notices} may be called from several threads.
 */
public final class GivenNames {
  /** Near matches cost a pass over every name, and a longer list would not be read. */
  private static final int SHOWN = 5;

  private final Returns returns;
  private final NameMatcher matcher;
  private final Map<String, String> loose = new LinkedHashMap<>();
  private final Map<String, Set<String>> unmatched = new LinkedHashMap<>();

  public GivenNames(Returns returns) {
    this.returns = returns;
    matcher = NameMatcher.of(returns.universe());
  }

  /** The market's name for an asset, which the window may lack, or the given one if it has none. */
  public String resolve(String role, String given) {
    Optional<String> found = find(given);
    if (found.isEmpty()) {
      unmatched.computeIfAbsent(role, any -> new LinkedHashSet<>()).add(given);
    }
    return found.orElse(given);
  }

  /** Each of the names {@linkplain #resolve(String, String) resolved}, in a new set. */
  public Set<String> resolve(String role, Collection<String> given) {
    Set<String> names = new LinkedHashSet<>();
    given.forEach(name -> names.add(resolve(role, name)));
    return names;
  }

  /** The values under resolved names. Of two names for one asset, the later one counts. */
  public <V> Map<String, V> rekey(String role, Map<String, V> given) {
    Map<String, V> values = new LinkedHashMap<>();
    given.forEach((name, value) -> values.put(resolve(role, name), value));
    return values;
  }

  /** The window's assets in a list that may rightly name others, such as a whole index. */
  public Set<String> known(Collection<String> given) {
    Set<String> names = new LinkedHashSet<>();
    given.forEach(name -> find(name).filter(returns::hasAsset).ifPresent(names::add));
    return names;
  }

  private Optional<String> find(String given) {
    Optional<String> found = matcher.find(given);
    found.filter(name -> !name.equals(given)).ifPresent(name -> loose.put(given, name));
    return found;
  }

  /** The names that match no asset, in the order given. */
  public Set<String> unmatched() {
    Set<String> names = new LinkedHashSet<>();
    unmatched.values().forEach(names::addAll);
    return names;
  }

  /** A sentence for the loose matches, and one for each role with names that match nothing. */
  public List<String> notices() {
    List<String> notices = new ArrayList<>();
    NameMatcher.describeLoose(loose)
        .map(matches -> "Names were matched apart from letter case and spacing: " + matches + ".")
        .ifPresent(notices::add);
    unmatched.forEach(
        (role, names) -> {
          List<String> described = new ArrayList<>();
          names.forEach(name -> described.add(described.size() < SHOWN ? withNearest(name) : name));
          notices.add(
              "No asset of the window matches these names in %s: %s."
                  .formatted(role, Names.some(described, SHOWN)));
        });
    return notices;
  }

  private String withNearest(String name) {
    return "'%s' (nearest: %s)".formatted(name, String.join(", ", matcher.nearest(name)));
  }
}
