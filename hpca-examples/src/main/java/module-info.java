import org.jspecify.annotations.NullMarked;

/** The hpca command, its report, example programs and benchmarks. It has no API. */
@NullMarked
@SuppressWarnings("requires-automatic") // JMH has no module descriptor.
module io.hpca.examples {
  requires io.hpca.skew;
  requires io.hpca.solvers;
  requires com.google.common;
  requires info.picocli;
  requires me.tongfei.progressbar;
  requires static jmh.core;

  opens io.hpca.examples.cli to
      info.picocli;
}
