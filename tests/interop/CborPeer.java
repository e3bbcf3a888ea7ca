import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import java.io.File;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Checks rebox's CBOR against the values below, and writes them for rebox to check. */
public final class CborPeer {
  record Common(
      Peer.Id id,
      Peer.Sku nick,
      List<Tags.Shape> shapes,
      long[] integers,
      double[] doubles,
      List<String> texts,
      byte[] bytes,
      Map<Long, Boolean> by_id) {}

  public static void main(String[] files) throws Exception {
    Common expected =
        new Common(
            new Peer.Id(9007199254740993L),
            null,
            List.of(new Tags.Circle(2), new Tags.Square(3)),
            new long[] {Long.MIN_VALUE, -33, 0, 65536, Long.MAX_VALUE},
            new double[] {
              Double.MAX_VALUE, Double.MIN_VALUE, -0.0, 0.1 + 0.2, 1e23, 100, 1.5, -1 / 0.0
            },
            List.of("é東😀\0\n\"\\", "NO", "1.10", "1:30", "2024-02-29", "", "a\n b\n", "null", "a: b"),
            new byte[] {0, -5, -1, 16},
            Map.of(-1L, true, 300L, false));
    ObjectMapper mapper = new ObjectMapper(new CBORFactory());
    Common read = mapper.readValue(new File(files[0]), Common.class);
    for (RecordComponent component : Common.class.getRecordComponents()) {
      Object actual = component.getAccessor().invoke(read);
      if (!Objects.deepEquals(actual, component.getAccessor().invoke(expected))) {
        throw new AssertionError(component.getName() + " differs: " + actual);
      }
    }
    System.out.println("Jackson read rebox's CBOR, and every value is equal");
    mapper.writeValue(new File(files[1]), expected);
  }
}
