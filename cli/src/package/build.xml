<?xml version="1.0" encoding="UTF-8"?>
<!-- Makes takt-VERSION.tar.gz. Maven calls it, since no Maven plugin takes files out of a dependency's jar. -->
<project name="package" default="archive">
  <dirname property="here" file="${ant.file.package}"/>
  <property file="${here}/natives.properties"/>
  <property name="name" value="takt-${version}"/>
  <property name="lib" location="${target}/package"/>

  <macrodef name="trim">
    <attribute name="artifact"/>
    <attribute name="platform" default="${platform}"/>
    <sequential>
      <local name="jar"/>
      <pathconvert property="jar" setonempty="false">
        <fileset dir="${lib}">
          <filename regex="^@{artifact}-\d"/>
        </fileset>
      </pathconvert>
      <fail unless="jar" message="@{artifact} is no longer a dependency; take it out of ${ant.file.package}"/>
      <!-- Stored, since the archive is compressed as a whole. -->
      <zip destfile="${jar}.trimmed" compress="false" filesonly="true">
        <zipfileset src="${jar}" excludes="**/*.so **/*.dll **/*.dylib **/*.jnilib **/*.a"/>
        <zipfileset src="${jar}" includes="${natives.@{platform}}"/>
      </zip>
      <move file="${jar}.trimmed" tofile="${jar}"/>
    </sequential>
  </macrodef>

  <target name="archive">
    <delete dir="${lib}"/>
    <copy todir="${lib}" flatten="true">
      <path path="${libraries}"/>
    </copy>
    <trim artifact="rocksdbjni"/>
    <trim artifact="zstd-jni"/>
    <trim artifact="snappy-java"/>
    <trim artifact="lz4-java"/>
    <trim artifact="jna"/>
    <trim artifact="pytorch-jni"/>
    <delete file="${target}/${name}.tar.gz"/>
    <tar destfile="${target}/${name}.tar.gz" compression="gzip" longfile="gnu">
      <tarfileset dir="${here}" includes="bin/takt" prefix="${name}" filemode="755"/>
      <tarfileset dir="${root}" includes="LICENSE NOTICE README.md docs/**" prefix="${name}"/>
      <tarfileset dir="${lib}" prefix="${name}/lib"/>
    </tar>
    <delete dir="${lib}"/>
  </target>
</project>
