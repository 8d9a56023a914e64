<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- A user's project: no parent, and the three library modules. .ci/run builds and runs it. -->
  <groupId>example</groupId>
  <artifactId>uses-hpca</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.hpca</groupId>
      <artifactId>hpca-core</artifactId>
      <version>0.2.0</version>
    </dependency>
    <dependency>
      <groupId>io.hpca</groupId>
      <artifactId>hpca-skew</artifactId>
      <version>0.2.0</version>
    </dependency>
    <dependency>
      <groupId>io.hpca</groupId>
      <artifactId>hpca-solvers</artifactId>
      <version>0.2.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
      </plugin>
    </plugins>
  </build>
</project>
