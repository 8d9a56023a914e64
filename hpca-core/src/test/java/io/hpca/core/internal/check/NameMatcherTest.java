package io.hpca.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameMatcherTest {
  private static final NameMatcher MATCHER =
      NameMatcher.of(
          List.of("Health Care", "Énergie", "BRK-B", "Straße", "abc", "ABC", "A-", "7203", "CPA"));

  @ParameterizedTest
  @CsvSource({
    "healthcare, Health Care",
    "Health\u00a0 care, Health Care",
    "E\u0301NERGIE, Énergie",
    "brk.b, BRK-B",
    "BRK B, BRK-B",
    "CPA., CPA",
    "STRASSE, Straße",
    "７２０３, 7203",
    "abc, abc",
    "Abc,",
    "A,",
    "C-PA,",
    "Energie,"
  })
  void aSpellingFindsItsOnlyName(String spelling, String name) {
    assertThat(MATCHER.find(spelling).orElse(null)).isEqualTo(name);
  }

  @Test
  void noTwoSpellingsGetOneName() {
    assertThat(MATCHER.matchAll(List.of("cpa", "CPA", "brk.b", "BRKB", "energy", "healthcare")))
        .containsExactly(entry("CPA", "CPA"), entry("healthcare", "Health Care"));
  }
}
