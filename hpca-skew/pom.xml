<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.hpca</groupId>
    <artifactId>hpca-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>hpca-skew</artifactId>
  <name>hpca-skew</name>
  <description>Index tracking by hybrid PCA, with no optimiser.</description>

  <dependencies>
    <dependency>
      <groupId>io.hpca</groupId>
      <artifactId>hpca-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>${jackson.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
