package io.hpca.core.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpca.core.data.Returns;
import java.util.List;
import org.junit.jupiter.api.Test;

class GivenNamesTest {
  private static final Returns MARKET =
      Returns.of(new double[3], new double[3][3]).withNames("I", List.of("abc", "ABC", "GONE"));

  @Test
  void aFormerMemberIsNoMistypedName() {
    Returns window = MARKET.select(List.of("ABC", "GONE")).select(List.of("ABC")).last(2);
    var names = new GivenNames(window);

    assertThat(window.universe()).containsExactly("abc", "ABC", "GONE");
    assertThat(names.resolve("a group", List.of("gone", "abc", "GOME")))
        .containsExactly("GONE", "abc", "GOME");
    assertThat(names.known(List.of("ABC", "GONE", "abc"))).containsExactly("ABC");
    assertThat(names.unmatched()).containsExactly("GOME");
    assertThat(names.notices().toString()).contains("'gone' as 'GONE'", "'GOME' (nearest: GONE");
    assertThat(window.withNames("I", List.of("X")).universe()).containsExactly("X");
  }
}
