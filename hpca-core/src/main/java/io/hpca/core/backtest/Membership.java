package io.hpca.core.backtest;

import com.google.common.collect.ImmutableListMultimap;
import io.hpca.core.InvalidInputException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/**
 * Which assets are in an index on which days. An asset may leave and come back. One that is not
 * listed is never a member. Immutable and thread-safe.
 *
 * <pre>{@code
 * Membership.empty().member("ALFA", LocalDate.MIN, left).member("BRAV", joined, LocalDate.MAX)
 * }</pre>
 */
public final class Membership {
  /** Both days belong to the spell. */
  record Spell(LocalDate from, LocalDate to) {
    static Spell of(String asset, LocalDate from, LocalDate to) {
      if (to.isBefore(from)) {
        throw new InvalidInputException(
            "The membership of %s runs from %s to %s: give the earlier date first."
                .formatted(asset, from, to));
      }
      return new Spell(from, to);
    }
  }

  private final ImmutableListMultimap<String, Spell> spells;

  private Membership(ImmutableListMultimap<String, Spell> spells) {
    this.spells = spells;
  }

  /** {@return an index with no members yet} */
  public static Membership empty() {
    return new Membership(ImmutableListMultimap.of());
  }

  /**
   * Reads a UTF-8 CSV file with the header {@code asset,from,to} and one line for each spell in the
   * index. Dates are ISO, such as 2020-12-21, and both days count. An empty date is an open end.
   *
   * @param file the file
   * @return its membership
   * @throws InvalidInputException if the file cannot be read, naming the line at fault
   */
  public static Membership read(Path file) {
    return new Membership(MembershipFile.read(file));
  }

  /**
   * Adds a spell in the index.
   *
   * @param asset the asset's name
   * @param from its first day as a member, or {@link LocalDate#MIN}
   * @param to its last day as a member, or {@link LocalDate#MAX}
   * @return this membership and the spell
   * @throws InvalidInputException if {@code to} is before {@code from}
   */
  public Membership member(String asset, LocalDate from, LocalDate to) {
    return new Membership(
        ImmutableListMultimap.<String, Spell>builder()
            .putAll(spells)
            .put(asset, Spell.of(asset, from, to))
            .build());
  }

  /**
   * {@return whether an asset is in the index on a day}
   *
   * @param asset the asset's name
   * @param date the day
   */
  public boolean isMember(String asset, LocalDate date) {
    return isMemberBetween(asset, date, date);
  }

  boolean isMemberBetween(String asset, LocalDate first, LocalDate last) {
    List<Spell> candidates = spells.get(asset);
    for (Spell spell : candidates) {
      if (!last.isBefore(spell.from()) && !first.isAfter(spell.to())) {
        return true;
      }
    }
    return false;
  }

  Set<String> assets() {
    return spells.keySet();
  }

  /** The days on which the members may differ from those of the day before. */
  NavigableSet<LocalDate> changes() {
    var changes = new TreeSet<LocalDate>();
    for (Spell spell : spells.values()) {
      changes.add(spell.from());
      if (spell.to().isBefore(LocalDate.MAX)) {
        changes.add(spell.to().plusDays(1));
      }
    }
    return changes;
  }

  @Override
  public String toString() {
    return "membership of " + assets().size() + " assets in " + spells.size() + " spells";
  }
}
