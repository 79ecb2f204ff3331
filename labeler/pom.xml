<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.takt</groupId>
    <artifactId>takt</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>takt-labeler</artifactId>
  <description>Exact labels, augmentation and the paper's LP and IP baselines.</description>

  <dependencies>
    <dependency>
      <groupId>io.takt</groupId>
      <artifactId>takt-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.takt</groupId>
      <artifactId>takt-schemas</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>${ortools.version}</version>
      <!-- It depends on the natives of five platforms; the next dependency brings back this one's. -->
      <exclusions>
        <exclusion>
          <groupId>com.google.ortools</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-${ortools.platform}</artifactId>
      <version>${ortools.version}</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
