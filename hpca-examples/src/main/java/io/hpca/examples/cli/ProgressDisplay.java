package io.hpca.examples.cli;

import io.hpca.core.backtest.ProgressListener;
import java.io.Console;
import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows one task at a time: as a bar that erases itself on a terminal, and as a line in a log. */
final class ProgressDisplay implements AutoCloseable {
  private static final int WIDTH = 78;
  private static final int REDRAW_MILLIS = 100;

  private final PrintWriter err;
  private final boolean terminal;
  private @Nullable ProgressBar bar;

  ProgressDisplay(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  /** A display that draws bars if the process runs in a terminal. */
  static ProgressDisplay on(PrintWriter err) {
    return new ProgressDisplay(err, hasTerminal());
  }

  /** JDK 22 to 24 have a console even without a terminal, and JDK 17 has no way to ask it. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasTerminal() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJdk22) {
      return true;
    }
  }

  /** The listener of the next task. */
  ProgressListener task(String name) {
    return (done, total) -> {
      if (done == 1) {
        start(name, total);
      }
      if (bar != null) {
        bar.stepTo(done);
      }
    };
  }

  private void start(String name, int fits) {
    close();
    if (!terminal) {
      err.println("Backtesting " + name + ": " + fits + (fits == 1 ? " fit." : " fits."));
      return;
    }
    bar =
        new ProgressBarBuilder()
            .setTaskName("%-19s".formatted(name))
            .setInitialMax(fits)
            .setStyle(ProgressBarStyle.UNICODE_BLOCK)
            .setUpdateIntervalMillis(REDRAW_MILLIS)
            .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
            .build();
  }

  private void draw(String line) {
    err.print("\r" + line + "\r");
    err.flush();
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
      draw(" ".repeat(WIDTH));
    }
  }
}
