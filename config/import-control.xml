<?xml version="1.0"?>
<!DOCTYPE import-control PUBLIC "-//Checkstyle//DTD ImportControl Configuration 1.4//EN"
    "https://checkstyle.org/dtds/import_control_1_4.dtd">
<!-- Which module may use which. Anything not allowed here fails the build. -->
<import-control pkg="io.takt">
  <allow pkg="java"/>
  <allow pkg="javax"/>
  <allow pkg="org.jspecify"/>
  <allow pkg="io.takt.core"/>

  <subpackage name="core">
    <!-- The JMH kernels, in the benchmarks module, share the package of what they measure. -->
    <subpackage name="search">
      <file name="KernelBenchmark">
        <allow pkg="org.openjdk.jmh"/>
      </file>
    </subpackage>
  </subpackage>
  <subpackage name="umsnn">
    <allow pkg="io.takt.umsnn"/>
    <allow pkg="ai.djl"/>
    <allow pkg="org.slf4j"/>
  </subpackage>
  <subpackage name="schemas">
    <allow pkg="io.takt.schemas"/>
    <allow pkg="org.apache.avro"/>
    <allow pkg="org.apache.kafka.(clients|common)" regex="true"/>
    <allow pkg="com.fasterxml.jackson"/>
    <allow pkg="org.slf4j"/>
  </subpackage>
  <subpackage name="streams">
    <allow pkg="io.takt.(streams|schemas|umsnn)" regex="true"/>
    <allow pkg="org.apache.(avro|kafka)" regex="true"/>
    <allow pkg="com.fasterxml.jackson"/>
    <allow pkg="com.sun.net.httpserver"/>
    <allow pkg="io.micrometer"/>
    <allow pkg="org.rocksdb"/>
    <allow pkg="org.slf4j"/>
  </subpackage>
  <subpackage name="labeler">
    <allow pkg="io.takt.(labeler|schemas)" regex="true"/>
    <allow pkg="org.apache.(avro|kafka.clients|kafka.common)" regex="true"/>
    <allow pkg="com.google.(ortools|protobuf)" regex="true"/>
    <allow pkg="org.slf4j"/>
  </subpackage>
  <subpackage name="trainer">
    <allow pkg="io.takt.(trainer|schemas|umsnn)" regex="true"/>
    <allow pkg="org.apache.(avro|kafka.clients|kafka.common)" regex="true"/>
    <allow pkg="ai.djl"/>
    <allow pkg="org.slf4j"/>
  </subpackage>
  <subpackage name="cli" strategyOnMismatch="allowed">
    <disallow pkg="ai.djl"/>
    <disallow pkg="ai.timefold"/>
    <disallow pkg="org.optaplanner"/>
  </subpackage>
  <subpackage name="benchmarks" strategyOnMismatch="allowed"/>
</import-control>
