package io.hpca.core.data;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.side.ScoreHistory;
import io.hpca.core.data.internal.side.Snapshots;
import io.hpca.core.internal.check.NameMatcher;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.text.Names;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Named numbers for each asset, such as a carbon intensity, a yield, an alpha or a transaction cost
 * rate.
 *
 * <p>A dated value holds from its date until the asset's next one. A value without a date holds at
 * all times, so a backtest uses it in every period. Instances are immutable and thread-safe.
 *
 * @since 0.2.0
 */
public final class Scores {
  private final ImmutableMap<String, ScoreHistory> scores;

  /** Why each other column of the file is no score. It matters only if that column is asked for. */
  private final ImmutableMap<String, String> faults;

  private final ImmutableList<Notice> notices;

  Scores(Map<String, ScoreHistory> scores, Map<String, String> faults, List<Notice> notices) {
    this.scores = ImmutableMap.copyOf(scores);
    this.faults = ImmutableMap.copyOf(faults);
    this.notices = ImmutableList.copyOf(notices);
  }

  /**
   * Reads a file with a column of assets, a column for each score and perhaps a column of dates.
   * {@link SideFileReader} describes the forms.
   *
   * @param file the file
   * @return its scores, with the reader's {@linkplain #notices notices}
   * @throws InvalidInputException if the file is unreadable, faulty, ambiguous or past a limit
   */
  public static Scores read(Path file) {
    return SideFileReader.create().readScores(file);
  }

  /**
   * Takes one score without dates.
   *
   * @param name the score's name
   * @param values each asset's value; NaN is a missing value
   * @return a copy of the score
   * @throws InvalidInputException if a value is infinite, or there is none
   */
  public static Scores of(String name, Map<String, Double> values) {
    return dated(name, Map.of(Snapshots.UNDATED, values));
  }

  /**
   * Takes one score with dates.
   *
   * @param name the score's name
   * @param values the assets' values by the date on which they became known; NaN is a missing value
   * @return a copy of the score
   * @throws InvalidInputException if a value is infinite, or there is none
   */
  public static Scores dated(String name, Map<LocalDate, ? extends Map<String, Double>> values) {
    String subject = "The score " + Excerpts.quoted(name);
    var given = new Snapshots.Builder(subject);
    values.forEach(
        (date, snapshot) ->
            snapshot.forEach(
                (asset, value) -> {
                  if (!value.isNaN()) {
                    given.add(date, asset, Require.finite(subject + " of " + asset, value));
                  }
                }));
    if (given.isEmpty()) {
      throw new InvalidInputException(subject + " has no value: give one for each asset.");
    }
    var notices = new Notices();
    var history = new ScoreHistory(given.build(notices));
    return new Scores(Map.of(name, history), Map.of(), notices.toList());
  }

  /**
   * Joins two sets of scores.
   *
   * @param other further scores
   * @return these scores and those
   * @throws InvalidInputException if both have a score of one name
   */
  public Scores and(Scores other) {
    var both = new LinkedHashMap<>(scores);
    other.scores.forEach(
        (name, history) -> {
          if (both.put(name, history) != null) {
            throw new InvalidInputException(
                "Two scores are named " + Excerpts.quoted(name) + ": rename one.");
          }
        });
    var bothFaults = new LinkedHashMap<>(faults);
    bothFaults.putAll(other.faults);
    return new Scores(
        both,
        bothFaults,
        ImmutableList.<Notice>builder().addAll(notices).addAll(other.notices).build());
  }

  /** {@return the scores' names, in the order of their columns} */
  public List<String> names() {
    return scores.keySet().asList();
  }

  /**
   * Gives a score as it was known at the end of a window. Letter case, spaces and Unicode form do
   * not count in the names of scores and assets, wherever that is unambiguous.
   *
   * @param score the score's name
   * @param window the returns whose assets and last date count
   * @return the values under the window's own names, without the assets that have none yet
   * @throws InvalidInputException if there is no such score, or it is dated and the window is not
   */
  public Map<String, Double> asOf(String score, Returns window) {
    ScoreHistory history = history(score);
    LocalDate day = LocalDate.MAX;
    if (history.isDated()) {
      List<LocalDate> dates =
          window.requireDates("The dated score " + Excerpts.quoted(score), "give it without dates");
      day = dates.get(dates.size() - 1);
    }
    return history.asOf(day, window.assetNames());
  }

  private ScoreHistory history(String score) {
    String name = NameMatcher.of(names()).find(score).orElse(null);
    if (name != null) {
      return Objects.requireNonNull(scores.get(name));
    }
    throw new InvalidInputException(
        NameMatcher.of(faults.keySet())
            .find(score)
            .map(faults::get)
            .orElse(
                "No score is named %s: use one of %s."
                    .formatted(Excerpts.quoted(score), Names.some(names(), 10))));
  }

  /** {@return what the reader skipped or assumed} */
  public List<Notice> notices() {
    return notices;
  }

  /**
   * {@return the reader's notices, and one on the names that match these assets only loosely}
   *
   * @param assets the market's names
   */
  public List<Notice> notices(Collection<String> assets) {
    var matches = new LinkedHashMap<String, String>();
    scores.values().forEach(history -> history.match(assets).forEach((a, b) -> matches.put(b, a)));
    var all = ImmutableList.<Notice>builder().addAll(notices);
    NameMatcher.describeLoose(matches)
        .ifPresent(
            loose ->
                all.add(new Notice(Notice.Kind.ASSUMED, "In the scores, read " + loose + ".")));
    return all.build();
  }

  @Override
  public String toString() {
    return "scores " + Names.some(names());
  }
}
