package io.hpca.solvers.internal.problem;

import static java.util.stream.Collectors.groupingBy;

import io.hpca.core.internal.text.Names;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The least part of a rule that a message can name, such as the bounds on one sector.
 *
 * @param subject what tells it from the other clauses of its kind, or the empty string
 * @param effect adds it to a problem
 */
public record Clause(Kind kind, String subject, Consumer<ProblemDraft> effect) {
  private static final int SUBJECTS_SHOWN = 12;

  /** The words around the subjects, as in "the bounds on ", "Oil, Gas", " (at most 5%)". */
  public record Kind(String before, String after) {}

  /** The only clause of its kind. */
  static Clause of(String description, Consumer<ProblemDraft> effect) {
    return new Clause(new Kind(description, ""), "", effect);
  }

  /** The clauses by kind, in order of first appearance. */
  static Collection<List<Clause>> byKind(Collection<Clause> clauses) {
    return clauses.stream()
        .collect(groupingBy(Clause::kind, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** One phrase for each kind. */
  static List<String> describe(Collection<Clause> clauses) {
    return byKind(clauses).stream()
        .map(
            alike -> {
              Kind kind = alike.get(0).kind();
              List<String> subjects = alike.stream().map(Clause::subject).distinct().toList();
              return kind.before() + Names.some(subjects, SUBJECTS_SHOWN) + kind.after();
            })
        .toList();
  }
}
