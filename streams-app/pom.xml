<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.takt</groupId>
    <artifactId>takt</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>takt-streams-app</artifactId>
  <description>The planner, the worker, the web page and metrics.</description>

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
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-streams</artifactId>
    </dependency>
    <dependency>
      <groupId>io.micrometer</groupId>
      <artifactId>micrometer-registry-prometheus</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-streams-test-utils</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
