package io.hpca.examples.report;

import io.hpca.examples.study.Study;
import io.hpca.examples.study.Trial;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * All that there is to show.
 *
 * @param study present if it was asked for; the page needs it
 * @param remarks on the input, such as the prices that the reader carried over a holiday
 */
public record Results(Trial trial, Optional<Study> study, boolean simulated, List<String> remarks) {
  /** The trial's notices, then the remarks. */
  List<String> notices() {
    return Stream.concat(trial.notices().stream(), remarks.stream()).toList();
  }
}
