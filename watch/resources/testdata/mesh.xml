<?xml version="1.0" encoding="UTF-8"?>
<DescriptorRecordSet LanguageCode="ger">
<DescriptorRecord><DescriptorUI>D1</DescriptorUI><DescriptorName><String>Krankheiten[Diseases]</String></DescriptorName>
  <TreeNumberList><TreeNumber>C01</TreeNumber><TreeNumber>F01.1</TreeNumber></TreeNumberList></DescriptorRecord>
<DescriptorRecord><DescriptorUI>D2</DescriptorUI><DescriptorName><String>Übelkeit[Nausea]</String></DescriptorName>
  <SeeRelatedList><DescriptorReferredTo><DescriptorUI>D9</DescriptorUI></DescriptorReferredTo></SeeRelatedList>
  <TreeNumberList><TreeNumber>C01.1.1</TreeNumber><TreeNumber>F01</TreeNumber></TreeNumberList>
  <ConceptList><Concept PreferredConceptYN="N"><ScopeNote>Of a narrower concept.</ScopeNote></Concept>
  <Concept PreferredConceptYN="Y"><ScopeNote>An urge to vomit.
  </ScopeNote><TranslatorsScopeNote>Ein flaues Gefühl.</TranslatorsScopeNote><TermList>
    <Term><TermUI>T2</TermUI><String>Queasiness</String></Term>
    <Term RecordPreferredTermYN="Y"><TermUI>T1</TermUI><String>Nausea</String></Term>
    <Term><TermUI>ger2</TermUI><String>Brechreiz</String></Term>
    <Term RecordPreferredTermYN="Y"><TermUI>ger1</TermUI><String>Übelkeit</String></Term>
  </TermList></Concept></ConceptList></DescriptorRecord>
<DescriptorRecord><DescriptorUI>D3</DescriptorUI><DescriptorName><String>Benzo(a)pyrene</String></DescriptorName>
  <TreeNumberList><TreeNumber>C01.2</TreeNumber></TreeNumberList></DescriptorRecord>
</DescriptorRecordSet>
