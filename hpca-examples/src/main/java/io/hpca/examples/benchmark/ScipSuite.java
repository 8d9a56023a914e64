package io.hpca.examples.benchmark;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The built-in solver against SCIP. The comparison is a program outside the build, so that only
 * those who run this suite fetch SCIP's native libraries.
 */
final class ScipSuite implements Suite {
  private static final String SECONDS_A_SOLVE = "10";

  @Override
  public void run(Workbench bench) throws Exception {
    Path folder = Workbench.projectFile("hpca-examples/src/scip");
    List<String> command =
        Workbench.java(
            System.getProperty("java.class.path") + File.pathSeparator + fetchScip(folder));
    command.addAll(List.of(folder.resolve("ScipComparison.java").toString(), SECONDS_A_SOLVE));
    for (int market : new int[] {1, 2, 4, 6}) {
      command.add(bench.file("data/indtrack" + market + ".csv").toString());
    }
    System.out.print(Workbench.output(new ProcessBuilder(command)));
  }

  private static String fetchScip(Path folder) throws Exception {
    Path list = Files.createTempFile("hpca-scip", ".txt");
    try {
      String pom = folder.resolve("pom.xml").toString();
      Workbench.output(
          new ProcessBuilder(
              "mvn",
              "-B",
              "-q",
              "-f",
              pom,
              "dependency:build-classpath",
              "-Dmdep.outputFile=" + list));
      return Files.readString(list).strip();
    } finally {
      Files.delete(list);
    }
  }
}
