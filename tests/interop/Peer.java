import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.io.File;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/** Checks what rebox wrote against the values below, and writes them for rebox to check. */
public final class Peer {
  record Id(long value) {
    @JsonValue
    long unwrap() {
      return value;
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Id of(long value) {
      return new Id(value);
    }
  }

  record Sku(String value) {
    @JsonValue
    String unwrap() {
      return value;
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Sku of(String value) {
      return new Sku(value);
    }
  }

  record Document(
      Id id,
      List<Sku> nicks,
      Map<Sku, Id> stock,
      List<Tags.Shape> shapes,
      List<Tags.Keyed> keyed,
      List<Tags.Beside> beside,
      List<Tags.Numbered> numbered,
      List<Tags.Evolving> evolving,
      Tags.Command command,
      Tags.Plot plot,
      BigDecimal amount,
      BigInteger big,
      UUID uuid,
      byte[] bytes,
      // Not long[]: Debian 12's jackson-core refuses every long of 19 digits, its own included.
      BigInteger[] integers,
      double[] doubles,
      String text,
      String at,
      String took) {}

  static Document document(Sku noNick) {
    return new Document(
        new Id(9007199254740993L),
        Arrays.asList(new Sku("nick"), noNick),
        Map.of(new Sku("a\"b"), new Id(-1)),
        List.of(new Tags.Circle(2), new Tags.Square(3)),
        List.of(new Tags.KeyedCircle(4), new Tags.KeyedSquare(5), new Tags.KeyedNone()),
        List.of(Tags.Beside.of(new Tags.PlainCircle(6)), Tags.Beside.of(new Tags.PlainSquare(7))),
        List.of(new Tags.NumberedCircle(1, 8), new Tags.NumberedSquare(2, 9)),
        List.of(new Tags.Disc("disc", 10), Tags.Other.of("oval", "width", 11)),
        Tags.Command.of(12, new Tags.PlainSquare(13)),
        Tags.Plot.of(14),
        new BigDecimal("98765432109876543210.01"),
        BigInteger.ONE.shiftLeft(100).negate(),
        UUID.fromString("123e4567-e89b-12d3-a456-426614174000"),
        new byte[] {0, -5, -1, 16},
        new BigInteger[] {BigInteger.valueOf(Long.MIN_VALUE), BigInteger.valueOf(Long.MAX_VALUE)},
        new double[] {Double.MAX_VALUE, Double.MIN_VALUE, -0.0, 0.1 + 0.2, 1e23, 100},
        "é東😀\0\n\"\\",
        Instant.ofEpochMilli(1709214307500L).toString(),
        Duration.ofMillis(3723250).toString());
  }

  public static void main(String[] files) throws Exception {
    ObjectMapper mapper = new ObjectMapper().disable(SerializationFeature.FAIL_ON_EMPTY_BEANS);
    Document read = mapper.readValue(new File(files[0]), Document.class);
    // Jackson writes a wrapped null as null, and reads that as no wrapper at all.
    Document expected = document(null);
    for (RecordComponent component : Document.class.getRecordComponents()) {
      Object actual = component.getAccessor().invoke(read);
      if (!Objects.deepEquals(actual, component.getAccessor().invoke(expected))) {
        throw new AssertionError(component.getName() + " differs: " + actual);
      }
    }
    System.out.println("Jackson read what rebox wrote, and every value is equal");

    Document written = document(new Sku(null));
    mapper.writeValue(new File(files[1]), written);
    mapper
        .writerWithDefaultPrettyPrinter()
        .with(JsonWriteFeature.ESCAPE_NON_ASCII)
        .writeValue(new File(files[2]), written);
  }
}
