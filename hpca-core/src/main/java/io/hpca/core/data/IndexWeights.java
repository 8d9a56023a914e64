package io.hpca.core.data;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.side.Snapshots;
import io.hpca.core.data.internal.side.Snapshots.Snapshot;
import io.hpca.core.internal.check.NameMatcher;
import io.hpca.core.internal.check.Require;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/**
 * The weights of an index's constituents, on several dates or as one snapshot. They also give its
 * membership: an asset is a member from a date on which its weight is above 0 until the next date.
 *
 * <p>The numbers may be fractions, percentages or market values, since those of each date are
 * scaled to sum to 1. {@link Prices#withIndexWeights} attaches them to a market. Instances are
 * immutable and thread-safe.
 *
 * @since 0.2.0
 */
public final class IndexWeights {
  private static final String SUBJECT = "The index weights";

  /** Fractions or percentages that sum to less than this leave part of the index out. */
  private static final double COMPLETE = 0.99;

  /** The members' numbers as they were given. */
  final Snapshots snapshots;

  private final ImmutableList<Notice> notices;

  private IndexWeights(Snapshots snapshots, ImmutableList<Notice> notices) {
    this.snapshots = snapshots;
    this.notices = notices;
  }

  /**
   * Reads a wide file with a row for each date, a long file with a row for each date and asset, or
   * a fund's holdings file. {@link SideFileReader} describes the forms.
   *
   * @param file the file
   * @return its weights, with the reader's {@linkplain #notices notices}
   * @throws InvalidInputException if the file is unreadable, faulty, ambiguous or past a limit
   */
  public static IndexWeights read(Path file) {
    return SideFileReader.create().readIndexWeights(file);
  }

  /**
   * Takes a snapshot without a date. It counts as of the last row of the market to which it is
   * attached, so no earlier window sees it.
   *
   * @param weights each member's weight or market value
   * @return a copy of the weights
   * @throws InvalidInputException if a weight is negative or not finite, or none is above 0
   */
  public static IndexWeights of(Map<String, Double> weights) {
    return dated(Map.of(Snapshots.UNDATED, weights));
  }

  /**
   * Takes the weights at the close of several days.
   *
   * @param weights for each date, each member's weight or market value
   * @return a copy of the weights
   * @throws InvalidInputException if a weight is negative or not finite, or a date has none above 0
   */
  public static IndexWeights dated(Map<LocalDate, ? extends Map<String, Double>> weights) {
    var members = new Snapshots.Builder(SUBJECT);
    weights.forEach(
        (date, snapshot) -> {
          String when = date.equals(Snapshots.UNDATED) ? "" : " on " + date;
          snapshot.forEach(
              (asset, weight) -> {
                if (Require.nonNegative("The index weight of " + asset + when, weight) > 0) {
                  members.add(date, asset, weight);
                }
              });
          if (snapshot.values().stream().noneMatch(weight -> weight > 0)) {
            throw new InvalidInputException(
                "No index weight" + when + " is above 0: give the members' weights.");
          }
        });
    return checked(members, SUBJECT, new Notices());
  }

  /** {@code members} holds only numbers above 0. */
  static IndexWeights checked(Snapshots.Builder members, String subject, Notices notices) {
    if (members.isEmpty()) {
      throw new InvalidInputException(
          subject + ": no weight is above 0: give the members' weights.");
    }
    Snapshots snapshots = members.build(notices);
    for (Snapshot snapshot : snapshots.all()) {
      Require.finite(subject + ": the sum" + snapshot.when(), total(snapshot));
    }
    return new IndexWeights(snapshots, notices.toList());
  }

  static double total(Snapshot snapshot) {
    return snapshot.values().stream().sum();
  }

  /**
   * The share of the index that a snapshot lists. It is below 1 only where the numbers are plainly
   * fractions or percentages, and fall short.
   */
  static double listedShare(Snapshot snapshot) {
    double total = total(snapshot);
    double share = total > 50 ? total / 100 : total;
    return share < COMPLETE ? share : 1;
  }

  /** The oldest snapshots. */
  IndexWeights first(int count) {
    return new IndexWeights(
        new Snapshots(snapshots.names(), snapshots.all().subList(0, count)), notices);
  }

  /** Whether an asset of this name, however it is spelt, is ever a member. */
  boolean lists(String asset) {
    return NameMatcher.of(snapshots.names()).find(asset).isPresent();
  }

  /** {@return the dates of the weights, oldest first, or none for a snapshot without a date} */
  public List<LocalDate> dates() {
    return snapshots.isDated() ? snapshots.all().stream().map(Snapshot::date).toList() : List.of();
  }

  /**
   * Gives the weights as they were last published. {@link Returns#indexWeightsAtEnd} gives them
   * drifted by prices.
   *
   * @param date the day
   * @return the members' weights of the latest date up to that day, which sum to 1; or an empty map
   *     before the first date
   */
  public Map<String, Double> asOf(LocalDate date) {
    int count = snapshots.countUpTo(date);
    if (count == 0) {
      return Map.of();
    }
    Snapshot latest = snapshots.all().get(count - 1);
    double total = total(latest);
    var weights = ImmutableMap.<String, Double>builder();
    for (int i = 0; i < latest.size(); i++) {
      weights.put(snapshots.names().get(latest.assets().get(i)), latest.values().get(i) / total);
    }
    return weights.buildOrThrow();
  }

  /** {@return what the reader skipped or assumed} */
  public List<Notice> notices() {
    return notices;
  }

  @Override
  public String toString() {
    List<Snapshot> all = snapshots.all();
    Snapshot last = all.get(all.size() - 1);
    return "index weights of %d members%s%s"
        .formatted(
            last.size(),
            last.when(),
            all.size() == 1 ? "" : ", and on earlier dates from " + all.get(0).date());
  }
}
