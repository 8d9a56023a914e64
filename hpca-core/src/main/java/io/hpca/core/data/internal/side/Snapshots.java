package io.hpca.core.data.internal.side;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.internal.check.NameMatcher;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A number for some assets on each of some dates.
 *
 * @param names every asset that occurs
 * @param all one snapshot a date, oldest first
 */
public record Snapshots(ImmutableList<String> names, ImmutableList<Snapshot> all) {
  /** The date of numbers that have none. */
  public static final LocalDate UNDATED = LocalDate.MIN;

  /**
   * The numbers of one date.
   *
   * @param assets positions in the names, each once
   */
  public record Snapshot(LocalDate date, ImmutableIntArray assets, ImmutableDoubleArray values) {
    public int size() {
      return assets.length();
    }

    /** " on 2021-01-08" for a message, or nothing. */
    public String when() {
      return date.equals(UNDATED) ? "" : " on " + date;
    }
  }

  public boolean isDated() {
    return !all.get(0).date().equals(UNDATED);
  }

  /** The number of snapshots dated up to a day. */
  public int countUpTo(LocalDate day) {
    int found = Collections.binarySearch(Lists.transform(all, Snapshot::date), day);
    return found < 0 ? -found - 1 : found + 1;
  }

  /** Collects numbers in any order. */
  public static final class Builder {
    private record Pending(ImmutableIntArray.Builder assets, ImmutableDoubleArray.Builder values) {}

    private final String subject;
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final TreeMap<LocalDate, Pending> dates = new TreeMap<>();

    /** {@code subject} starts each message, and is usually the file's name. */
    public Builder(String subject) {
      this.subject = subject;
    }

    public Builder add(LocalDate date, String asset, double value) {
      Pending pending =
          dates.computeIfAbsent(
              date,
              day -> new Pending(ImmutableIntArray.builder(1), ImmutableDoubleArray.builder(1)));
      pending.assets().add(positions.computeIfAbsent(asset, name -> positions.size()));
      pending.values().add(value);
      return this;
    }

    /** The number of assets and dates so far. */
    int keyCount() {
      return positions.size() + dates.size();
    }

    public boolean isEmpty() {
      return dates.isEmpty();
    }

    public Snapshots build(NoticeSink notices) {
      List<Snapshot> raw = new ArrayList<>();
      while (!dates.isEmpty()) {
        Map.Entry<LocalDate, Pending> first = dates.pollFirstEntry();
        Pending pending = first.getValue();
        raw.add(new Snapshot(first.getKey(), pending.assets().build(), pending.values().build()));
      }
      List<String> names = new ArrayList<>();
      int[] merged = mergeSpellings(raw, names, notices);
      double[] seen = new double[names.size()];
      Arrays.fill(seen, Double.NaN);
      raw.replaceAll(snapshot -> distinct(snapshot, merged, names, seen));
      return new Snapshots(ImmutableList.copyOf(names), ImmutableList.copyOf(raw));
    }

    /**
     * Spellings of one name are one asset, unless a date has both. Fills {@code names}, and gives
     * each spelling's position there.
     */
    private int[] mergeSpellings(List<Snapshot> raw, List<String> names, NoticeSink notices) {
      List<String> spellings = List.copyOf(positions.keySet());
      var firstOfKey = new HashMap<String, Integer>();
      int[] first = new int[spellings.size()];
      Arrays.setAll(
          first, i -> firstOfKey.computeIfAbsent(NameMatcher.key(spellings.get(i)), k -> i));
      var apart = new BitSet();
      int[] lastDate = new int[first.length];
      int[] lastSpelling = new int[first.length];
      for (int date = 1; date <= raw.size(); date++) {
        for (int spelling : raw.get(date - 1).assets().toArray()) {
          int key = first[spelling];
          if (lastDate[key] == date && lastSpelling[key] != spelling) {
            apart.set(key);
          }
          lastDate[key] = date;
          lastSpelling[key] = spelling;
        }
      }
      int[] merged = new int[first.length];
      var respelt = new LinkedHashMap<String, String>();
      for (int i = 0; i < merged.length; i++) {
        if (first[i] == i || apart.get(first[i])) {
          merged[i] = names.size();
          names.add(spellings.get(i));
        } else {
          merged[i] = merged[first[i]];
          respelt.put(spellings.get(i), spellings.get(first[i]));
        }
      }
      NameMatcher.describeLoose(respelt)
          .ifPresent(loose -> notices.assumed(subject + ": read " + loose + "."));
      return merged;
    }

    /** Drops a repeat of the same number. {@code seen} is all NaN before and after. */
    private Snapshot distinct(Snapshot raw, int[] merged, List<String> names, double[] seen) {
      var assets = ImmutableIntArray.builder(raw.size());
      var values = ImmutableDoubleArray.builder(raw.size());
      for (int i = 0; i < raw.size(); i++) {
        int asset = merged[raw.assets().get(i)];
        double value = raw.values().get(i);
        if (Double.isNaN(seen[asset])) {
          seen[asset] = value;
          assets.add(asset);
          values.add(value);
        } else if (seen[asset] != value) {
          throw new InvalidInputException(
              "%s: %s occurs twice%s, with %s and with %s: give it once."
                  .formatted(
                      subject, Excerpts.of(names.get(asset)), raw.when(), seen[asset], value));
        }
      }
      var snapshot = new Snapshot(raw.date(), assets.build(), values.build());
      snapshot.assets().forEach(asset -> seen[asset] = Double.NaN);
      return snapshot;
    }
  }
}
