import org.jspecify.annotations.NullMarked;

/** The hpca command, its report, example programs and benchmarks. It has no API. */
@NullMarked
@SuppressWarnings("requires-automatic") // JMH has no module descriptor.
module io.hpca.examples {
  requires io.hpca.skew;
  requires io.hpca.solvers;
  requires com.google.common;
  requires info.picocli;
  requires jmh.core;
  requires me.tongfei.progressbar;

  opens io.hpca.examples.cli to
      info.picocli;
}
