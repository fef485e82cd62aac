package org.ecovsl.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ecovsl.experiments.Version;
import org.junit.jupiter.api.Test;

/** The copyright notices that the libraries' licences require. */
class NoticesTest {
    /** A line of THIRD-PARTY.txt: the licences, a title, and the Maven group, name and version. */
    private static final Pattern LIBRARY =
            Pattern.compile("(?m)^ +(\\(.*\\)) .*\\([\\w.-]+:([\\w.-]+):([\\w.-]+) - .*$");

    private static final Pattern NEEDS_NOTICE = Pattern.compile("\\b(BSD|MIT|EDL|Unicode|ISC)\\b");

    /** With a year, unlike the template of a licence. */
    private static final Pattern NOTICE = Pattern.compile("(?i)copyright[^\\n]{0,20}(19|20)\\d\\d");

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.exists(folder) ? Files.walk(folder) : Stream.empty()) {
            return all.filter(Files::isRegularFile).toList();
        }
    }

    private static String licenceTexts(Path folder) throws IOException {
        StringBuilder texts = new StringBuilder();
        for (Path file : files(folder)) {
            if (file.getFileName().toString().matches("(?!.*\\.class).*(LICENSE|NOTICE).*")) {
                texts.append(new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1));
            }
        }
        return texts.toString();
    }

    @Test
    void everyLibraryThatNeedsOneHasItInItsJarOrBesideIt() throws IOException {
        Map<String, String> texts = new HashMap<>();
        try (FileSystem archive = FileSystems.newFileSystem(Path.of(System.getProperty("ecovsl.archive")))) {
            Path home = archive.getPath("/ecovsl-" + Version.release());
            List<Path> jars = files(home.resolve("lib"));
            Matcher library = LIBRARY.matcher(Files.readString(home.resolve("licenses/THIRD-PARTY.txt")));
            while (library.find()) {
                String name = library.group(2);
                for (Path jar : jars) {
                    if (jar.endsWith(name + "-" + library.group(3) + ".jar")
                            && NEEDS_NOTICE.matcher(library.group(1)).find()) {
                        try (FileSystem inside = FileSystems.newFileSystem(jar)) {
                            texts.put(
                                    name,
                                    licenceTexts(inside.getPath("/"))
                                            + licenceTexts(home.resolve("licenses/notices/" + name)));
                        }
                    }
                }
            }
            assertThat(licenceTexts(home.resolve("licenses/notices/echarts"))).contains("Baidu Inc.");
            assertThat(licenceTexts(home.resolve("licenses/notices/xchart"))).contains("Knowm Inc.");
        }
        assertThat(texts.keySet().stream()
                        .filter(name -> !NOTICE.matcher(texts.get(name)).find()))
                .as("Libraries whose licence file belongs in src/license/notices")
                .isEmpty();
        assertThat(texts.get("jline-terminal")).contains("Copyright (c) 2002-2023, the original author or authors");
        assertThat(texts.get("progressbar")).contains("Tongfei Chen");
    }
}
