package imp.difftest.foreign;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Turns a state that is a JSON object into the lines that {@link StateReader} reads. */
final class JsonState {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNumberLength(Command.MAX_OUTPUT).build())
          .build();

  private JsonState() {}

  /**
   * The lines, with a JSON object at their end replaced. Its fields are the variables, unless it
   * wraps them as {@code imp run --json} does.
   */
  static List<String> expand(List<String> lines, Set<String> variables) {
    int start = 0;
    while (start < lines.size() && !lines.get(start).startsWith("{")) {
      start++;
    }
    if (start == lines.size()) {
      return lines;
    }
    List<String> expanded = new ArrayList<>(lines.subList(0, start));
    try (JsonParser json =
        JSON.createParser(String.join("\n", lines.subList(start, lines.size())))) {
      json.nextToken();
      fields(json, variables, expanded);
      return json.nextToken() == null ? expanded : lines;
    } catch (IOException notJson) {
      return lines;
    }
  }

  private static void fields(JsonParser json, Set<String> variables, List<String> into)
      throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      JsonToken token = json.nextToken();
      if (variables.contains(name)) {
        into.add(name + " = " + value(json));
      } else if (token == JsonToken.START_OBJECT) {
        fields(json, variables, into);
      } else if (token == JsonToken.START_ARRAY && name.equals("output")) {
        while (json.nextToken() != JsonToken.END_ARRAY) {
          into.add(value(json));
        }
      } else {
        json.skipChildren();
      }
    }
  }

  private static String value(JsonParser json) throws IOException {
    if (json.currentToken() == JsonToken.START_ARRAY) {
      StringJoiner cells = new StringJoiner(", ", "[", "]");
      while (json.nextToken() != JsonToken.END_ARRAY) {
        cells.add(value(json));
      }
      return cells.toString();
    } else if (json.currentToken() == JsonToken.START_OBJECT) {
      StringJoiner cells = new StringJoiner(", ", "{", "}");
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String index = json.currentName();
        json.nextToken();
        cells.add(index + ": " + value(json));
      }
      return cells.toString();
    }
    return json.getText();
  }
}
