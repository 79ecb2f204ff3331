package io.takt.umsnn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class OfflineTest {
    private static final List<String> SWITCHES = List.of("ai.djl.offline", "OPT_OUT_TRACKING");

    /** Loads Takt's classes anew. It notes the switches when DJL's engine is asked for, and never hands that over. */
    private static final class Tripwire extends URLClassLoader {
        final List<String> seen = new ArrayList<>();

        Tripwire() {
            super(
                    new URL[] {
                        Pipeline.class.getProtectionDomain().getCodeSource().getLocation()
                    },
                    OfflineTest.class.getClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.equals("ai.djl.engine.Engine")) {
                SWITCHES.forEach(key -> seen.add(System.getProperty(key)));
                throw new ClassNotFoundException(name);
            }
            if (name.startsWith("ai.djl.pytorch.")) {
                throw new ClassNotFoundException(name);
            }
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            return name.startsWith("io.takt.umsnn.") ? findClass(name) : super.loadClass(name, resolve);
        }
    }

    @Test
    void djlIsOfflineBeforeItsEngineLoads() throws Exception {
        try (Tripwire loader = new Tripwire()) {
            Method bundled = loader.loadClass(Pipeline.class.getName()).getMethod("bundled");
            SWITCHES.forEach(System::clearProperty);

            assertThatThrownBy(() -> bundled.invoke(null)).cause().hasMessageContaining("PyTorch did not load");

            assertThat(loader.seen).containsExactly("true", "true");
        } finally {
            SWITCHES.forEach(key -> System.setProperty(key, "true"));
        }
    }
}
