import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.*;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.QueryBuilder;

/**
 * Indexes the lines of a file, and ranks them by BM25 for each line of another: weights and words in
 * turn, with tabs between them. For each it prints the milliseconds until the first ten texts are read.
 *
 * <p>The arguments are a folder for the index, the texts and the queries.
 */
public class Search {
  static final String FIELD = "text";
  static final int HITS = 10;
  static final Analyzer analyzer = new EnglishAnalyzer();

  public static void main(String[] args) throws Exception {
    Directory folder = FSDirectory.open(Path.of(args[0]));
    IndexWriterConfig config = new IndexWriterConfig(analyzer).setOpenMode(IndexWriterConfig.OpenMode.CREATE);
    try (IndexWriter writer = new IndexWriter(folder, config);
        BufferedReader texts = Files.newBufferedReader(Path.of(args[1]))) {
      for (String text = texts.readLine(); text != null; text = texts.readLine()) {
        writer.addDocument(List.of(new TextField(FIELD, text, Field.Store.YES)));
      }
      writer.forceMerge(1);
    }
    IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(folder));
    for (String line : Files.readAllLines(Path.of(args[2]))) {
      long start = System.nanoTime();
      for (ScoreDoc hit : searcher.search(query(line.split("\t")), HITS).scoreDocs) {
        searcher.doc(hit.doc);
      }
      System.out.println((System.nanoTime() - start) / 1e6);
    }
  }

  static Query query(String[] cells) {
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    for (int i = 0; i + 1 < cells.length; i += 2) {
      Query words = new QueryBuilder(analyzer).createBooleanQuery(FIELD, cells[i + 1]);
      if (words != null) { // else they are all stop words
        all.add(new BoostQuery(words, Float.parseFloat(cells[i])), BooleanClause.Occur.SHOULD);
      }
    }
    return all.build();
  }
}
