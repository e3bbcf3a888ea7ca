import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Map;
import java.util.TreeMap;

/** Each layout of tags, as tags.hpp has them. */
final class Tags {
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Circle.class, name = "circle"),
    @JsonSubTypes.Type(value = Square.class, name = "square")
  })
  interface Shape {}

  record Circle(int radius) implements Shape {}

  record Square(int side) implements Shape {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
  @JsonSubTypes({
    @JsonSubTypes.Type(value = KeyedCircle.class, name = "circle"),
    @JsonSubTypes.Type(value = KeyedSquare.class, name = "square"),
    @JsonSubTypes.Type(value = KeyedNone.class, name = "none")
  })
  interface Keyed {}

  record KeyedCircle(int radius) implements Keyed {}

  record KeyedSquare(int side) implements Keyed {}

  record KeyedNone() implements Keyed {}

  record PlainCircle(int radius) {}

  record PlainSquare(int side) {}

  static class Beside {
    @JsonTypeInfo(
        use = JsonTypeInfo.Id.NAME,
        include = JsonTypeInfo.As.EXTERNAL_PROPERTY,
        property = "op")
    @JsonSubTypes({
      @JsonSubTypes.Type(value = PlainCircle.class, name = "circle"),
      @JsonSubTypes.Type(value = PlainSquare.class, name = "square")
    })
    public Object data;

    static Beside of(Object data) {
      Beside beside = new Beside();
      beside.data = data;
      return beside;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Beside beside && data.equals(beside.data);
    }

    @Override
    public int hashCode() {
      return data.hashCode();
    }
  }

  static final class Home {
    public int side;
  }

  // Jackson cannot unwrap a record, or read an unwrapped property in a class such as Command.
  static final class Plot {
    @JsonUnwrapped(prefix = "home_")
    public Home home = new Home();

    static Plot of(int side) {
      Plot plot = new Plot();
      plot.home.side = side;
      return plot;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Plot plot && home.side == plot.home.side;
    }

    @Override
    public int hashCode() {
      return home.side;
    }
  }

  static final class Command extends Beside {
    public int id;

    static Command of(int id, Object data) {
      Command command = new Command();
      command.id = id;
      command.data = data;
      return command;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Command command && super.equals(command) && id == command.id;
    }

    @Override
    public int hashCode() {
      return id;
    }
  }

  @JsonTypeInfo(
      use = JsonTypeInfo.Id.NAME,
      include = JsonTypeInfo.As.EXISTING_PROPERTY,
      property = "op",
      visible = true)
  @JsonSubTypes({
    @JsonSubTypes.Type(value = NumberedCircle.class, name = "1"),
    @JsonSubTypes.Type(value = NumberedSquare.class, name = "2")
  })
  interface Numbered {}

  record NumberedCircle(int op, int radius) implements Numbered {}

  record NumberedSquare(int op, int side) implements Numbered {}

  @JsonTypeInfo(
      use = JsonTypeInfo.Id.NAME,
      include = JsonTypeInfo.As.EXISTING_PROPERTY,
      property = "type",
      visible = true,
      defaultImpl = Other.class)
  @JsonSubTypes(@JsonSubTypes.Type(value = Disc.class, names = {"disc", "circle"}))
  interface Evolving {}

  record Disc(String type, int radius) implements Evolving {
    Disc {
      type = "disc";
    }
  }

  static final class Other implements Evolving {
    @JsonProperty String type;
    @JsonAnyGetter @JsonAnySetter Map<String, Integer> rest = new TreeMap<>();

    static Other of(String type, String key, int value) {
      Other other = new Other();
      other.type = type;
      other.rest.put(key, value);
      return other;
    }

    @Override
    public boolean equals(Object object) {
      return object instanceof Other other && type.equals(other.type) && rest.equals(other.rest);
    }

    @Override
    public int hashCode() {
      return type.hashCode();
    }
  }
}
