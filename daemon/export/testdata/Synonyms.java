import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import java.util.Map;
import java.util.TreeSet;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.synonym.SolrSynonymParser;

/**
 * Takes pairs of a language and a synonym file. Loads each rule behind the standard tokenizer, lower
 * case and the language's stop filter, and prints the rules that throw. Given "-" for the file, it
 * prints the stop words.
 */
public class Synonyms {
  static final Map<String, String> ANALYZERS = Map.of("de", "German", "en", "English");

  public static void main(String[] args) throws Exception {
    for (int i = 0; i < args.length; i += 2) {
      Class<?> type = Class.forName("org.apache.lucene.analysis." + args[i] + "." + ANALYZERS.get(args[i]) + "Analyzer");
      CharArraySet stopWords = (CharArraySet) type.getMethod("getDefaultStopSet").invoke(null);
      if (args[i + 1].equals("-")) {
        TreeSet<String> sorted = new TreeSet<>();
        stopWords.forEach(word -> sorted.add(new String((char[]) word)));
        System.out.println(String.join(" ", sorted));
        continue;
      }
      Analyzer analyzer = new StandardAnalyzer(stopWords);
      for (String rule : Files.readAllLines(Path.of(args[i + 1]))) {
        try {
          new SolrSynonymParser(true, true, analyzer).parse(new StringReader(rule));
        } catch (ParseException e) {
          System.out.println(args[i] + ": " + rule);
        }
      }
    }
  }
}
