<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE PubmedArticleSet SYSTEM "pubmed.dtd">
<!-- Model-written records. <PubmedArticle> in a comment is no record. -->
<PubmedArticleSet>
<PubmedArticle><MedlineCitation>
  <CommentsCorrectionsList><CommentsCorrections><PMID Version="1">999</PMID></CommentsCorrections></CommentsCorrectionsList>
  <PMID Version="2">1</PMID><DateRevised><Year>2024</Year><Month>3</Month><Day>05</Day></DateRevised>
  <Article><ArticleTitle>[The liver].</ArticleTitle><VernacularTitle>Die Leber.</VernacularTitle><Language>ger</Language>
    <Abstract><AbstractText Label="AIM">We gave <i>much</i> O<sub>2</sub>.</AbstractText><AbstractText Label="RESULT">It helped (p &lt; 0.05).</AbstractText></Abstract>
  </Article>
  <OtherAbstract Type="plain-language-summary" Language="eng"><AbstractText>Air is good.</AbstractText></OtherAbstract>
  <OtherAbstract Type="Publisher" Language="ger"><AbstractText>Wir gaben viel O<sub>2</sub>.</AbstractText></OtherAbstract>
</MedlineCitation></PubmedArticle>
<PubmedArticle><MedlineCitation><PMID>2</PMID>
  <Article><ArticleTitle>Broken <i>markup</ArticleTitle></Article></MedlineCitation></PubmedArticle>
<PubmedArticle><MedlineCitation><PMID>3</PMID><Article><ArticleTitle>English.</ArticleTitle><Language>eng</Language></Article></MedlineCitation></PubmedArticle>
<DeleteCitation><PMID Version="1">4</PMID></DeleteCitation>
</PubmedArticleSet>
