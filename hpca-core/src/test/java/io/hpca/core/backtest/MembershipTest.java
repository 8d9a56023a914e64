package io.hpca.core.backtest;

import static io.hpca.core.backtest.Fixtures.FRIDAY;
import static io.hpca.core.backtest.Fixtures.NEAREST;
import static io.hpca.core.backtest.Fixtures.fixed;
import static io.hpca.core.backtest.Fixtures.weekly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.DateOrder;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.Tracker;
import io.hpca.testing.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MembershipTest {
  private static final Returns MARKET = weekly(Markets.oneFactor(1, 8, 4));
  private static final Membership CORE =
      Membership.empty()
          .member("S1", LocalDate.MIN, LocalDate.MAX)
          .member("S2", LocalDate.MIN, LocalDate.MAX);

  @TempDir Path folder;

  @Property(seed = "43", tries = 100)
  void eachFitSeesTheMembersOfItsDay(@ForAll long seed, @ForAll boolean expanding) {
    var random = new Random(seed);
    Returns market = weekly(Markets.oneFactor(seed, 30, 6));
    Membership built = CORE;
    boolean[][] member = new boolean[300][7];
    for (int spell = 0; spell < 8; spell++) {
      int asset = 3 + random.nextInt(4);
      int from = random.nextInt(200);
      int to = from + random.nextInt(60);
      built = built.member("S" + asset, FRIDAY.plusDays(from), FRIDAY.plusDays(to));
      IntStream.rangeClosed(from, to).forEach(day -> member[day][asset] = true);
    }
    List<Returns> seen = new ArrayList<>();
    Tracker spy =
        window -> {
          seen.add(window);
          return NEAREST.fit(window);
        };
    Backtest backtest = Backtest.of(spy).threads(1).membership(built);

    (expanding ? backtest.expandingWindow(4) : backtest.window(4)).run(market);

    assertThat(seen).hasSize(26);
    for (int end = 4; end < 30; end++) {
      boolean[] today = member[7 * (end - 1)];
      List<String> members =
          IntStream.rangeClosed(1, 6)
              .filter(i -> i < 3 || today[i])
              .mapToObj(i -> "S" + i)
              .toList();
      Returns expected = market.window(expanding ? 0 : end - 4, end).select(members);
      assertThat(seen.get(end - 4).assetNames()).isEqualTo(members);
      assertThat(Markets.rows(seen.get(end - 4))).isDeepEqualTo(Markets.rows(expected));
    }
  }

  @Test
  void aTrackerMayNotHoldAFormerMember() {
    Backtest backtest =
        Backtest.of(fixed(Map.of("S3", 1.0)))
            .window(2)
            .membership(CORE.member("S3", LocalDate.MIN, LocalDate.parse("2021-01-22")));

    assertThatThrownBy(() -> backtest.run(MARKET))
        .hasMessageContainingAll("ends at 2021-01-29", "S3 is not in the index");
  }

  @Test
  void namesOnOneSideOnlyAreReported() {
    Membership membership =
        CORE.member("GONE", FRIDAY, LocalDate.MAX).member("ANCIENT", LocalDate.MIN, FRIDAY);

    assertThat(Backtest.of(NEAREST).window(2).membership(membership).run(MARKET).notices())
        .containsExactly(
            "Not in the membership list, so never eligible: S3, S4.",
            "Members of the index that the data lacks: GONE.");
  }

  @Test
  void aMembershipThatCannotApplyIsRefused() {
    Backtest backtest = Backtest.of(NEAREST).window(2);
    Membership misspelt = Membership.empty().member("S 01", FRIDAY, FRIDAY);
    Membership lapsed = Membership.empty().member("S1", FRIDAY, FRIDAY);

    assertThatThrownBy(() -> backtest.membership(CORE).run(Markets.oneFactor(1, 8, 4)))
        .hasMessageContaining("needs dates");
    assertThatThrownBy(() -> backtest.membership(misspelt).run(MARKET))
        .hasMessageContaining("none of the assets");
    assertThatThrownBy(() -> backtest.membership(lapsed).run(MARKET))
        .hasMessageContainingAll("2021-01-15", "No asset is a member");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "asset,from,to\nA,,2020-01-31\nA,2020-06-01,\n",
        "\uFEFFAsset;From;To\r\n\"A\";;2020-01-31\r\n;;\r\n A ; 2020-06-01 ;"
      })
  void aFileListsSpellsWithOpenEnds(String text) throws IOException {
    Membership membership = Membership.read(Files.writeString(folder.resolve("m.csv"), text));

    assertThat(
            Stream.of("1900-01-01", "2020-01-31", "2020-02-01", "2020-05-31", "2020-06-01")
                .map(day -> membership.isMember("A", LocalDate.parse(day))))
        .containsExactly(true, true, false, false, true);
    assertThat(membership.isMember("B", FRIDAY)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ticker,name,end_date,start_date~A,a,1/31/2020,1/1/2020~A,a,12/31/9999,6/1/2020~B,b,present,1/1/2020",
        "Members~~Symbol;von;bis~A;01.01.2020;31.01.2020~A;01.06.2020~B;01.01.2020;NaT",
        "date,tickers~2020-01-01,\"A,B\"~2020-02-01,B~2020-06-01,\"B, a\"",
        "date,tickers~2020-06-01,A,B~2020-02-01,B~2020-01-01,A,B",
        "date,constituents~2020-01-01,A B~2020-02-01,B~2020-06-01,A B",
        ",tickers~2020-01-01,\"['A', 'B']\"~2020-02-01,['B']~2020-06-01,\"['A', 'B']\"",
        "ticker,date~A,20200101~B,20200101~B,20200201~A,20200601~B,20200601",
        "date,ticker,weight~2020-01-01,A,1~2020-01-01,B,1~2020-02-01,A,0~2020-02-01,B,1~2020-06-01,A,1~2020-06-01,B,1",
        "Date,A,B~2020-01-01,True,True~2020-02-01,False,True~2020-06-01,True,True",
        "Date,A,B~2020-01-01,0.5,0.5~2020-02-01,,1~2020-06-01,0.5,0.5",
      })
  void spellsListsAndMatricesAgree(String lines) throws IOException {
    Membership read =
        Membership.read(Files.writeString(folder.resolve("m.csv"), lines.replace('~', '\n')));
    List<LocalDate> days =
        Stream.of(
                "2019-12-31", "2020-01-31", "2020-02-01", "2020-05-31", "2020-06-01", "2030-01-01")
            .map(LocalDate::parse)
            .toList();

    assertThat(days)
        .map(day -> read.isMember("A", day))
        .containsExactly(false, true, false, false, true, true);
    assertThat(days)
        .map(day -> read.isMember("B", day))
        .containsExactly(false, true, true, true, true, true);
  }

  @Test
  void aBacktestMatchesNamesLooselyAndSaysSo() throws IOException {
    Path file = Files.writeString(folder.resolve("m.csv"), "asset,from,to\ns1,01/02/2020,\nS2,,");
    Membership read = Membership.read(file, DateOrder.DAY_FIRST);

    assertThat(read.isMember("s1", LocalDate.parse("2020-01-31"))).isFalse();
    assertThat(
            Backtest.of(fixed(Map.of("S1", 1.0))).window(2).membership(read).run(MARKET).notices())
        .contains("In the membership, read 's1' as 'S1'.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A,2020-01-01,/B,,|such as asset,from,to",
        "asset,from,to|add a row for each asset",
        "asset,from,to/A,,/B,soon,|row 3, column 2 (from): 'soon' is no date",
        "asset,from,to/A,01.02.2020,|dateOrder",
        "asset,from,to/A,2020-02-01,2020-01-01|row 2: the membership of A runs",
        "date,added,removed/2020-02-01,A,B|such as asset,from,to",
        "date,ticker/2020-02-01,A/2020-03-02,B|each asset on one date only",
        "asset,first,last/A,2020-02-01,2020-03-02|such as asset,from,to",
      })
  void aBadFileIsRefusedWithItsLine(String lines, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("m.csv"), lines.replace('/', '\n'));

    assertThatThrownBy(() -> Membership.read(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
