import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.synonym.SolrSynonymParser;
import org.apache.lucene.analysis.synonym.SynonymMap;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.util.BytesRef;

/** Prints what Lucene makes of a query file and of a synonym file. */
public class Lucene {
  public static void main(String[] args) throws Exception {
    System.out.println(new QueryParser("f", new WhitespaceAnalyzer()).parse(Files.readString(Path.of(args[0]))));
    SolrSynonymParser parser = new SolrSynonymParser(true, true, new WhitespaceAnalyzer());
    parser.parse(new StringReader(Files.readString(Path.of(args[1]))));
    SynonymMap map = parser.build();
    for (int i = 0; i < map.words.size(); i++) {
      System.out.println(map.words.get(i, new BytesRef()).utf8ToString().replace('\0', ' '));
    }
  }
}
