<?xml version="1.0"?>
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">
<responseDate>2026-03-10T12:00:00Z</responseDate><request verb="ListRecords">https://journal.example.org/oai</request>
<ListRecords>
<record><header><identifier>oai:example.org:1</identifier><datestamp>2026-03-01T08:00:00Z</datestamp></header>
<metadata><oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
<dc:title xml:lang="de-DE">Die Leber bei Kindern</dc:title><dc:title xml:lang="en_US">The liver in children</dc:title>
<dc:description xml:lang="de-DE">&lt;p&gt;Die Leber war bei den Kindern größer als in der Kontrollgruppe.&lt;/p&gt;</dc:description>
<dc:description xml:lang="*">The liver of the children was larger than in the control group.</dc:description>
<dc:description>12 Seiten</dc:description><dc:language>deu</dc:language>
</oai_dc:dc></metadata></record>
<record><header status="deleted"><identifier>oai:example.org:2</identifier><datestamp>2026-03-02</datestamp></header></record>
<record><header><identifier>oai:ojs.pkp.sfu.ca:article/3</identifier><datestamp>2026-03-03</datestamp></header>
<metadata><article xml:lang="de"><front><article-meta><title-group><article-title>Übelkeit</article-title>
<trans-title-group xml:lang="en"><trans-title>Nausea</trans-title></trans-title-group></title-group></article-meta></front></article></metadata></record>
<record><header><identifier>oai:example.org:4</identifier><datestamp>2026-03-04</datestamp></header><metadata><mods/></metadata></record>
<resumptionToken>next</resumptionToken>
</ListRecords>
</OAI-PMH>
