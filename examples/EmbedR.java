import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.DoubleAdder;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;

/**
 * Runs the R analysis inside a Java program. Run: {@code java -cp
 * "target/bdmeta.jar:$RENJIN_CLASSPATH" examples/EmbedR.java}
 */
public final class EmbedR {
  private EmbedR() {}

  public static void main(String[] args) throws IOException, ScriptException {
    ScriptEngine r = new ScriptEngineManager().getEngineByName("Renjin");
    if (r == null) {
      System.err.println("Renjin is not on the class path. Add its jars beside bdmeta.jar.");
      System.exit(1);
    }
    r.eval(Files.readString(Path.of("examples/stroke.R")));

    // Values pass both ways as plain Java objects, so nothing is compiled against Renjin.
    DoubleAdder answer = new DoubleAdder();
    r.put("level", 0.9);
    r.put("answer", answer);
    r.eval("answer$add(update(fit, level = level)$uci)");
    System.out.println("Upper 90% limit, in Java: " + answer.sum());
  }
}
