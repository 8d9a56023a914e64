package io.hpca.core.data.internal.side;

import com.google.common.collect.ImmutableMap;
import io.hpca.core.data.internal.side.Snapshots.Snapshot;
import io.hpca.core.internal.check.NameMatcher;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** One score, kept by asset so that the latest value on any day is quick to find. Immutable. */
public final class ScoreHistory {
  private final boolean dated;
  private final NameMatcher matcher;
  private final Map<String, Integer> positions = new HashMap<>();
  private final long[][] days;
  private final double[][] values;

  public ScoreHistory(Snapshots snapshots) {
    dated = snapshots.isDated();
    matcher = NameMatcher.of(snapshots.names());
    snapshots.names().forEach(name -> positions.put(name, positions.size()));
    int[] counts = new int[positions.size()];
    snapshots.all().forEach(snapshot -> snapshot.assets().forEach(asset -> counts[asset]++));
    days = Arrays.stream(counts).mapToObj(long[]::new).toArray(long[][]::new);
    values = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
    for (Snapshot snapshot : snapshots.all().reverse()) {
      for (int i = 0; i < snapshot.size(); i++) {
        int asset = snapshot.assets().get(i);
        int place = --counts[asset];
        days[asset][place] = snapshot.date().toEpochDay();
        values[asset][place] = snapshot.values().get(i);
      }
    }
  }

  public boolean isDated() {
    return dated;
  }

  /** The score's own spelling of each of these assets that it has. */
  public Map<String, String> match(Collection<String> assets) {
    return matcher.matchAll(assets);
  }

  /** The latest value up to a day of each of these assets that has one. */
  public Map<String, Double> asOf(LocalDate day, Collection<String> assets) {
    var latest = ImmutableMap.<String, Double>builder();
    match(assets)
        .forEach(
            (name, spelling) -> {
              int asset = Objects.requireNonNull(positions.get(spelling));
              int found = Arrays.binarySearch(days[asset], day.toEpochDay());
              int place = found < 0 ? -found - 2 : found;
              if (place >= 0) {
                latest.put(name, values[asset][place]);
              }
            });
    return latest.buildOrThrow();
  }
}
