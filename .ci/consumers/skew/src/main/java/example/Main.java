package example;

import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.skew.IndexTracker;
import java.nio.file.Path;

/** Prints the choice of the one-liner for the price file that it is given. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Returns returns = Prices.read(Path.of(args[0])).logReturns();
    System.out.println(IndexTracker.hpca().skewNormal().k(3).fit(returns).weights().keySet());
  }
}
