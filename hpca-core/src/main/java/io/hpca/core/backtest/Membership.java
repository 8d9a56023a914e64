package io.hpca.core.backtest;

import com.google.common.collect.ImmutableListMultimap;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.DateOrder;
import io.hpca.core.data.Notice;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.side.MembershipFile;
import io.hpca.core.data.internal.side.SideFormat;
import io.hpca.core.data.internal.side.SideTable;
import io.hpca.core.internal.check.NameMatcher;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;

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

  private static final int MOST_NOTICES_OF_A_KIND = 10;

  private final ImmutableListMultimap<String, Spell> spells;
  private final List<String> notices;

  private Membership(ImmutableListMultimap<String, Spell> spells, List<String> notices) {
    this.spells = spells;
    this.notices = List.copyOf(notices);
  }

  /** {@return an index with no members yet} */
  public static Membership empty() {
    return new Membership(ImmutableListMultimap.of(), List.of());
  }

  /**
   * Reads a file in one of three forms, with any encoding, separator and date form that {@link
   * io.hpca.core.data.SideFileReader} takes.
   *
   * <ul>
   *   <li>{@code asset,from,to}, with a line for each spell in the index. Both days count, and an
   *       empty date is an open end.
   *   <li>{@code date,tickers}, with all the members from that date until the next: in one cell,
   *       along the row, or on a line each.
   *   <li>A matrix of dates and assets, in which a member has a number above 0 or the word true.
   * </ul>
   *
   * @param file the file
   * @return its membership
   * @throws InvalidInputException if the file cannot be read, naming the row at fault
   */
  public static Membership read(Path file) {
    return read(file, SideFormat.PLAIN);
  }

  /**
   * Reads a file whose dates may not show their order, as {@link #read(Path)} does.
   *
   * @param file the file
   * @param order the order of dates such as 01/02/2021, where no other date of the file shows it
   * @return its membership
   * @throws InvalidInputException if the file cannot be read, naming the row at fault
   * @since 0.2.0
   */
  public static Membership read(Path file, DateOrder order) {
    return read(file, new SideFormat(null, null, null, order, SideFormat.PLAIN.limits()));
  }

  static Membership read(Path file, SideFormat format) {
    var spells = ImmutableListMultimap.<String, Spell>builder();
    var notices = new LinkedHashMap<Notice.Kind, List<String>>();
    NoticeSink sink =
        (kind, message) -> {
          List<String> ofKind = notices.computeIfAbsent(kind, none -> new ArrayList<>());
          if (ofKind.size() < MOST_NOTICES_OF_A_KIND) {
            ofKind.add(message);
          }
        };
    MembershipFile.read(
        SideTable.read(file, format, sink),
        (asset, from, to) -> spells.put(asset, new Spell(from, to)));
    return new Membership(spells.build(), notices.values().stream().flatMap(List::stream).toList());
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
            .build(),
        notices);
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

  /** The same spells under a market's spelling of the names, wherever that is unambiguous. */
  Membership matchedTo(Collection<String> assets) {
    NameMatcher market = NameMatcher.of(assets);
    var matches = new LinkedHashMap<String, String>();
    assets().forEach(name -> matches.put(name, market.find(name).orElse(name)));
    var renamed = ImmutableListMultimap.<String, Spell>builder();
    matches.forEach((name, asset) -> renamed.putAll(asset, spells.get(name)));
    var all = new ArrayList<>(notices);
    NameMatcher.describeLoose(matches)
        .ifPresent(loose -> all.add("In the membership, read " + loose + "."));
    return new Membership(renamed.build(), all);
  }

  /** What was skipped or assumed in reading and matching it, which a backtest passes on. */
  List<String> notices() {
    return notices;
  }

  Set<String> assets() {
    return spells.keySet();
  }

  @Override
  public String toString() {
    return "membership of " + assets().size() + " assets in " + spells.size() + " spells";
  }
}
