package io.hpca.core.internal.text;

import java.util.Collection;
import java.util.stream.Collectors;

/** Lists names in a message without letting the list swamp it. */
public final class Names {
  private static final int SHOWN = 5;

  private Names() {}

  /** The first five, as in "A, B, C, D, E and 3 more". */
  public static String some(Collection<String> names) {
    return some(names, SHOWN);
  }

  /** The first {@code shown}, and a count of the rest. */
  public static String some(Collection<String> names, int shown) {
    String first =
        TextTable.printable(names.stream().limit(shown).collect(Collectors.joining(", ")));
    return names.size() > shown ? first + " and " + (names.size() - shown) + " more" : first;
  }
}
