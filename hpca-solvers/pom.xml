<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.hpca</groupId>
    <artifactId>hpca-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>hpca-solvers</artifactId>
  <name>hpca-solvers</name>
  <description>Optimised index trackers and the solvers behind them.</description>

  <dependencies>
    <dependency>
      <groupId>io.hpca</groupId>
      <artifactId>hpca-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.hpca</groupId>
      <artifactId>hpca-skew</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
      <version>56.1.1</version>
    </dependency>
  </dependencies>
</project>
