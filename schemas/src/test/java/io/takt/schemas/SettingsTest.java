package io.takt.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.takt.core.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    @Test
    void flagsBeatTheEnvironmentWhichBeatsTheFile(@TempDir Path folder) throws IOException {
        Path file =
                Files.writeString(folder.resolve("takt.properties"), "\uFEFFa.one=fïle \r\na.two=file\r\na.three=file");

        Settings settings = Settings.read(file)
                .withEnvironment(Map.of("TAKT_A_TWO", "env", "TAKT_A_THREE", "env", "TAKT_A_X__Y", "1", "A_ONE", "no"))
                .with("a.three", "flag")
                .withDefault("a.one", "default");

        assertThat(settings.section("a")).isEqualTo(Map.of("one", "fïle", "two", "env", "three", "flag", "x_y", "1"));
    }

    @Test
    void aMissingFileIsNamed(@TempDir Path folder) {
        assertThatThrownBy(() -> Settings.read(folder.resolve("absent")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("absent does not exist");
    }

    @Test
    void aBadValueNamesItsKeyAndWhatIsExpected() {
        Settings settings = Settings.of(Map.of("a.b", "99"));

        assertThatThrownBy(() -> settings.integer("a.b", 1, 1, 10))
                .hasMessage("setting a.b is '99'; it must be a whole number from 1 to 10");
        assertThatThrownBy(() -> settings.duration("a.b", Duration.ZERO)).hasMessageContaining("such as 200ms");
        assertThatThrownBy(() -> settings.flag("a.b", true)).hasMessageEndingWith("true or false");
        assertThatThrownBy(() -> settings.choice("a.b", DayOfWeek.MONDAY)).hasMessageContaining("monday, tuesday");
        assertThatThrownBy(() -> settings.with("a.b", "NaN").number("a.b", 0, 0, 1))
                .isInstanceOf(InvalidInputException.class);
    }

    @Test
    void keysThatNothingReadAreKnown() {
        Settings settings = Settings.of(Map.of("planner.freeze", "1m", "planner.freze", "2m", "worker.seed", "1"));

        settings.with("other", "copy").duration("planner.freeze", Duration.ZERO);

        assertThat(settings.unread("planner")).containsExactly("planner.freze");
    }

    @Test
    void secretsAreMaskedWhereverTheyOccur() {
        Settings settings = Settings.of(Map.of(
                "registry.password", "first-secret",
                "kafka.sasl.jaas.config", "a.Module required username=\"takt\" password=\"second secret\";",
                "serde.config.url", "https://takt:third-secret@registry.example"));

        assertThat(settings.masker().apply("takt: first-secret, second secret, third-secret"))
                .isEqualTo("takt: [hidden], [hidden], [hidden]");
        assertThat(settings.toString()).contains("registry.password").doesNotContain("first-secret");
    }

    @Test
    void kafkasComplaintAboutAnUnquotedPasswordDoesNotShowIt() {
        Cluster cluster = Cluster.of(Settings.of(Map.of(
                "kafka.bootstrap.servers", "127.0.0.1:0",
                "kafka.security.protocol", "SASL_PLAINTEXT",
                "kafka.sasl.jaas.config", "a.Module required username=takt password=correct horse battery;")));

        assertThatThrownBy(cluster::admin)
                .isInstanceOf(InvalidInputException.class)
                .hasNoCause()
                .hasMessageContaining("[hidden]")
                .hasMessageNotContainingAny("correct", "horse", "battery");
    }

    @Test
    void eachKindOfClientGetsTheSharedPropertiesAndItsOwn() {
        Cluster cluster = Cluster.of(Settings.of(Map.of(
                "kafka.security.protocol", "SSL",
                "kafka.producer.linger.ms", "7",
                "kafka.consumer.isolation.level", "read_uncommitted",
                "kafka.streams.num.standby.replicas", "1")));

        assertThat(cluster.producerProperties())
                .containsEntry("linger.ms", "7")
                .containsEntry("security.protocol", "SSL");
        assertThat(cluster.consumerProperties()).containsEntry("isolation.level", "read_uncommitted");
        assertThat(cluster.adminProperties()).doesNotContainKeys("linger.ms", "producer.linger.ms");
        assertThat(cluster.streamsProperties())
                .containsEntry("producer.linger.ms", "7")
                .containsEntry("num.standby.replicas", "1")
                .containsEntry("security.protocol", "SSL");
    }

    @ParameterizedTest
    @CsvSource({"200ms,200,200ms", "1.5m,90000,90s", "10 S,10000,10s", "7d,604800000,7d", "PT2H,7200000,2h", "0,0,0s"})
    void durationsAreReadAndWritten(String text, long millis, String written) {
        assertThat(Durations.parse(text)).isEqualTo(Duration.ofMillis(millis));
        assertThat(Durations.format(Duration.ofMillis(millis))).isEqualTo(written);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "5", "-1s", "PT-1S", "1 fortnight", "999999999999d"})
    void otherDurationsAreRefused(String text) {
        assertThatThrownBy(() -> Durations.parse(text)).isInstanceOf(InvalidInputException.class);
    }
}
