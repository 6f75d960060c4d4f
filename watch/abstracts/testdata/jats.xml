<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE pmc-articleset SYSTEM "set.dtd">
<pmc-articleset>
<article xml:lang="de"><front><article-meta>
  <article-id pub-id-type="doi">10.1000/ABC.1</article-id>
  <title-group><article-title>Größe der Leber<xref ref-type="fn"><sup>1</sup></xref></article-title><subtitle>eine Studie</subtitle>
    <trans-title-group xml:lang="en"><trans-title>Size of the liver</trans-title></trans-title-group></title-group>
  <abstract abstract-type="teaser"><p>Kurz gesagt.</p></abstract>
  <abstract><title>Zusammenfassung</title><sec><title>Ziel</title><p>Wir maßen O<sub>2</sub> in der <italic>Leber</italic>.</p></sec>
    <sec><title>Ergebnis</title><p>Es gab:<list><list-item><p>viel &ndash; &half; mehr</p></list-item></list></p></sec></abstract>
  <trans-abstract><p>We measured the oxygen in the liver.</p></trans-abstract>
</article-meta></front>
<body><p>Der Hauptteil bleibt außen vor.</p></body>
<sub-article article-type="translation" xml:lang="pt"><front-stub>
  <title-group><article-title>Tamanho do fígado</article-title></title-group><abstract><p>Medimos o oxigênio no fígado.</p></abstract>
</front-stub></sub-article>
<sub-article article-type="reviewer-report" xml:lang="es"><front-stub><abstract><p>Un informe.</p></abstract></front-stub></sub-article>
</article>
<article><front><article-meta><article-id pub-id-type="pmid">7</article-id><article-id pub-id-type="doi">10.1000/x</article-id>
  <abstract abstract-type="summary"><p>The spleen was larger in the children.</p></abstract></article-meta></front></article>
</pmc-articleset>
