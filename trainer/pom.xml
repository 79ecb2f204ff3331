<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.takt</groupId>
    <artifactId>takt</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>takt-trainer</artifactId>
  <description>Offline training, validation and publishing of models.</description>

  <dependencies>
    <dependency>
      <groupId>io.takt</groupId>
      <artifactId>takt-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.takt</groupId>
      <artifactId>takt-umsnn</artifactId>
    </dependency>
    <dependency>
      <groupId>io.takt</groupId>
      <artifactId>takt-schemas</artifactId>
    </dependency>
  </dependencies>
</project>
