package io.hpca.examples.benchmark;

/** A group of measurements that prints its tables of the docs as Markdown on standard output. */
@FunctionalInterface
interface Suite {
  void run(Workbench bench) throws Exception;
}
