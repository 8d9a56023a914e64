package io.hpca.core.data;

import com.google.common.collect.ImmutableList;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.internal.check.NearMatches;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The distinct labels of a panel's rows, oldest first, and their dates where they have any. */
final class Timeline {
  private final ImmutableList<String> labels;
  private final @Nullable ImmutableList<LocalDate> dates;

  private Timeline(ImmutableList<String> labels, @Nullable ImmutableList<LocalDate> dates) {
    this.labels = labels;
    this.dates = dates;
  }

  static Timeline numbered(int rows) {
    return labelled(IntStream.rangeClosed(1, rows).mapToObj(row -> "T" + row).toList());
  }

  static Timeline labelled(List<String> labels) {
    var copy = ImmutableList.copyOf(labels);
    var seen = new HashSet<String>();
    for (String label : copy) {
      if (!seen.add(label)) {
        throw new InvalidInputException(
            "The label '" + label + "' occurs twice: give each row a label of its own.");
      }
    }
    return new Timeline(copy, null);
  }

  static Timeline dated(List<LocalDate> dates) {
    var copy = ImmutableList.copyOf(dates);
    for (int row = 1; row < copy.size(); row++) {
      if (!copy.get(row).isAfter(copy.get(row - 1))) {
        throw new InvalidInputException(
            "dates has %s after %s: give each date once, oldest first."
                .formatted(copy.get(row), copy.get(row - 1)));
      }
    }
    return new Timeline(
        copy.stream().map(LocalDate::toString).collect(ImmutableList.toImmutableList()), copy);
  }

  ImmutableList<String> labels() {
    return labels;
  }

  Optional<List<LocalDate>> dates() {
    return Optional.ofNullable(dates);
  }

  /** The dates, for something that {@code needs} them. Without them the user has an alternative. */
  List<LocalDate> requireDates(String needs, String alternative) {
    if (dates == null) {
      throw new InvalidInputException(
          "%s needs dates, and the rows have labels such as %s: give them dates, or %s."
              .formatted(needs, Excerpts.quoted(labels.get(0)), alternative));
    }
    return dates;
  }

  Timeline slice(int from, int to) {
    return new Timeline(labels.subList(from, to), dates == null ? null : dates.subList(from, to));
  }

  int indexOf(String label) {
    int row = labels.indexOf(label);
    if (row < 0) {
      throw new InvalidInputException(
          "No period is labelled '%s': use a label from %s to %s (nearest: %s)."
              .formatted(
                  label,
                  labels.get(0),
                  labels.get(labels.size() - 1),
                  String.join(", ", NearMatches.of(label, labels))));
    }
    return row;
  }
}
