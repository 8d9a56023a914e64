package io.hpca.core.internal.check;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Finds the names that a user may have meant. */
public final class NearMatches {
  private static final int OFFERED = 3;
  private static final int COMPARED_LENGTH = 64;

  private NearMatches() {}

  /** The few known names nearest to {@code wanted}, nearest first, ignoring letter case. */
  public static List<String> of(String wanted, Collection<String> known) {
    record Match(String name, int distance) {}
    String target = fold(wanted);
    return known.stream()
        .map(name -> new Match(name, editDistance(target, fold(name))))
        .sorted(Comparator.comparingInt(Match::distance))
        .limit(OFFERED)
        .map(Match::name)
        .toList();
  }

  private static String fold(String name) {
    return name.substring(0, Math.min(name.length(), COMPARED_LENGTH)).toLowerCase(Locale.ROOT);
  }

  private static int editDistance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < b.length(); j++) {
        int substitution = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(substitution, Math.min(row[j], diagonal) + 1);
      }
    }
    return row[b.length()];
  }
}
