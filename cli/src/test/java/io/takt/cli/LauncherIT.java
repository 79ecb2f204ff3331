package io.takt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs ./takt in a small checkout whose Maven only counts its calls and hands over this build's jars. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
    private static final Path ROOT = Path.of("..").toAbsolutePath();

    private Path checkout;

    @BeforeEach
    void layOut(@TempDir Path folder) throws IOException {
        checkout = folder.resolve("a checkout");
        for (String file : new String[] {"takt", "pom.xml", "cli/pom.xml", "cli/src/package/bin/takt"}) {
            Files.createDirectories(checkout.resolve(file).getParent());
            Files.copy(ROOT.resolve(file), checkout.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
        }
        Files.createDirectories(checkout.resolve("cli/src/main"));
        maven("mkdir -p cli/target; cp '%s'/cli/target/{takt-cli-*.jar,classpath} cli/target".formatted(ROOT));
    }

    @Test
    void buildsOnceForTwoStartsAndAgainAfterAChange() throws Exception {
        FutureTask<Finished> other = new FutureTask<>(() -> shell("./takt --version"));
        new Thread(other).start();
        assertThat(shell("./takt --version").out())
                .matches("takt \\d\\S+\n")
                .isEqualTo(other.get().out());
        assertThat(checkout.resolve("builds")).content().hasLineCount(1);

        Files.setLastModifiedTime(checkout.resolve("target/launcher/cli/stamp"), FileTime.fromMillis(0));
        Finished piped = shell("""
                true & wait $!; ln -s $! target/launcher/lock  # left by a build that was killed
                echo 'duration
                4' | ./takt solve - --method rule --format csv""");
        assertThat(piped.out()).startsWith("source,").contains("stdin,default,1,1,0,4");
        assertThat(checkout.resolve("builds")).content().hasLineCount(2);
    }

    @Test
    void showsWhyABuildFailed() throws Exception {
        maven("echo cannot compile; exit 1");
        Finished run = shell("./takt --version");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("cannot compile");
    }

    @Test
    void runsOutOfMemoryWithoutAStackTrace() throws Exception {
        Finished run = shell("TAKT_JAVA_OPTS='-Xmx12m -XX:+UseSerialGC' ./takt generate --jobs 100000");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("takt: out of memory").doesNotContain("\tat ");
    }

    @Test
    void completesCommandsAndTheirValuesInBash() throws Exception {
        Finished run = shell("""
                source <(./takt completion)
                COMP_LINE='takt solve --method lp' COMP_WORDS=(takt solve --method lp) COMP_CWORD=3
                _complete_takt; echo "${COMPREPLY[@]}"
                """);
        assertThat(run.out().strip()).isEqualTo("lp-sampling");
    }

    private void maven(String script) throws IOException {
        Path maven = Files.writeString(checkout.resolve("mvn"), "#!/bin/bash\necho built | tee -a builds\n" + script);
        assertThat(maven.toFile().setExecutable(true)).isTrue();
    }

    private Finished shell(String script) throws IOException, InterruptedException {
        ProcessBuilder bash = new ProcessBuilder("bash", "-c", script).directory(checkout.toFile());
        bash.environment().merge("PATH", checkout.toString(), (path, first) -> first + ":" + path);
        return Finished.process(bash);
    }
}
