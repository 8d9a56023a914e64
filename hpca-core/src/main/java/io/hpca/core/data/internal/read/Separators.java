package io.hpca.core.data.internal.read;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds what stands between the cells of a text. */
final class Separators {
  /** The comma is last, since it also occurs within numbers. */
  private static final String CANDIDATES = "\t;|,";

  /** A candidate may trail the best by this much, so that a ragged row cannot unseat it. */
  private static final double NEARLY = 0.7;

  /** R's write.table and write.zoo put a space between quoted names. */
  private static final Pattern SPACED_NAMES = Pattern.compile("\"[^\"\\r\\n]*\" \"");

  private Separators() {}

  /** The first candidate that splits about as many lines evenly as any other does. */
  static char of(String head) {
    if (SPACED_NAMES.matcher(head).lookingAt()) {
      return ' ';
    }
    List<String> lines = head.lines().limit(300).toList();
    int[] scores = CANDIDATES.chars().map(candidate -> evenLines(lines, candidate)).toArray();
    int best = Arrays.stream(scores).max().orElseThrow();
    int choice = 0;
    while (scores[choice] < NEARLY * best) {
      choice++;
    }
    return best == 0 ? ',' : CANDIDATES.charAt(choice);
  }

  /** The most lines that hold the candidate equally often. */
  private static int evenLines(List<String> lines, int candidate) {
    var linesByCount = new HashMap<Integer, Integer>();
    for (String line : lines) {
      linesByCount.merge(occurrences(line.strip(), candidate), 1, Integer::sum);
    }
    linesByCount.remove(0);
    // Stripping hides the tabs of empty cells at either end, so any line with a tab counts.
    IntStream counts = linesByCount.values().stream().mapToInt(Integer::intValue);
    return candidate == '\t' ? counts.sum() : counts.max().orElse(0);
  }

  private static int occurrences(String line, int candidate) {
    int count = 0;
    boolean quoted = false;
    for (int i = line.indexOf(candidate) < 0 ? line.length() : 0; i < line.length(); i++) {
      char c = line.charAt(i);
      quoted ^= c == '"';
      // A tab after a comma or semicolon only lines the columns up.
      boolean padding = c == '\t' && i > 0 && ",;".indexOf(line.charAt(i - 1)) >= 0;
      count += c == candidate && !quoted && !padding ? 1 : 0;
    }
    return count;
  }
}
