package io.hpca.core.backtest;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Sums up the notices of hundreds of fits: each once, however its figures and dates vary. */
final class RecurringNotices {
  private static final Pattern FIGURE = Pattern.compile("\\b[0-9][0-9.,-]*");

  /** Notices that start alike and go on to list different assets are one notice. */
  private static final int WORDS_COMPARED = 8;

  private record Sighting(String label, String text) {}

  private final Map<List<String>, List<Sighting>> byWording = new LinkedHashMap<>();

  void add(String label, String text) {
    List<String> words = List.of(FIGURE.matcher(text).replaceAll("0").split(" ", -1));
    List<Sighting> sightings =
        byWording.computeIfAbsent(
            words.subList(0, Math.min(words.size(), WORDS_COMPARED)), key -> new ArrayList<>());
    if (!sightings.isEmpty() && sightings.get(sightings.size() - 1).label().equals(label)) {
      // Two notices of one fit are two matters, such as two mistyped names.
      sightings = byWording.computeIfAbsent(List.of(text), key -> new ArrayList<>());
    }
    sightings.add(new Sighting(label, text));
  }

  /** One line a notice, without those that are {@code known} already. */
  List<String> summary(int fits, List<String> known) {
    List<String> lines = new ArrayList<>();
    for (List<Sighting> sightings : byWording.values()) {
      Sighting first = sightings.get(0);
      if (known.contains(first.text())) {
        continue;
      }
      if (sightings.size() == fits && sightings.stream().allMatch(s -> s.text.equals(first.text))) {
        lines.add(first.text());
      } else if (sightings.size() == 1) {
        lines.add("At %s: %s".formatted(first.label(), first.text()));
      } else {
        lines.add(
            "At %s, and similarly at %d of the later fits: %s"
                .formatted(first.label(), sightings.size() - 1, first.text()));
      }
    }
    return lines;
  }
}
