import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Properties;

/** Lists what Properties.load reads from the bytes of each file. RealReaders.cs describes the answers. */
public class ReadProperties {
    public static void main(String[] files) throws IOException {
        for (String file : files) {
            System.out.write((answer(file) + "\036").getBytes(StandardCharsets.UTF_8));
        }

        System.out.flush();
    }

    private static String answer(String file) throws IOException {
        Properties properties = new Properties();
        try (InputStream bytes = new FileInputStream(file)) {
            properties.load(bytes);
        } catch (IllegalArgumentException error) {
            return "\025" + error.getMessage();
        }

        StringBuilder fields = new StringBuilder();
        properties.forEach((key, value) -> fields.append(key).append('\0').append(value).append('\0'));
        return fields.toString();
    }
}
