package io.takt.cli.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.cli.soak.internal.RestartablePorts;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;

/** A broker behind TLS and SASL, and a registry, which the fault tests stop one at a time. */
public final class SecuredParts {
    public static final String PASSWORD = "open-sesame-4711";

    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required "
            + "username=\"takt\" password=\"" + PASSWORD + "\"";

    private SecuredParts() {}

    /** Runs the broker in a folder and on a port, until it is killed or its parent dies. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        Map<String, String> security = Map.of(
                "listener.security.protocol.map",
                "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms",
                "PLAIN",
                "sasl.mechanism.inter.broker.protocol",
                "PLAIN",
                "listener.name.client.plain.sasl.jaas.config",
                LOGIN + " user_takt=\"" + PASSWORD + "\";",
                "ssl.keystore.location",
                store(folder),
                "ssl.keystore.password",
                PASSWORD,
                "ssl.truststore.location",
                store(folder),
                "ssl.truststore.password",
                PASSWORD);
        EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"), Integer.parseInt(args[1]), security);
        System.out.println("ready kafka=" + broker.address());
        System.in.transferTo(OutputStream.nullOutputStream());
        System.exit(0);
    }

    /** Makes the broker's certificate, and returns the settings that a client needs to log in. */
    public static Map<String, String> prepare(Path folder) throws IOException, InterruptedException {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Process process = new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=takt",
                        "-ext",
                        "SAN=ip:127.0.0.1",
                        "-keystore",
                        store(folder),
                        "-storepass",
                        PASSWORD)
                .start();
        assertThat(process.waitFor()).isZero();
        return Map.of(
                "kafka.security.protocol",
                "SASL_SSL",
                "kafka.sasl.mechanism",
                "PLAIN",
                "kafka.sasl.jaas.config",
                LOGIN + ";",
                "kafka.ssl.truststore.location",
                store(folder),
                "kafka.ssl.truststore.password",
                PASSWORD);
    }

    public static int restartablePort() {
        return RestartablePorts.next();
    }

    public static AutoCloseable registry(Path folder, int port) {
        return EmbeddedRegistry.start(folder.resolve("schemas.json"), port);
    }

    private static String store(Path folder) {
        return folder.resolve("broker.p12").toString();
    }
}
