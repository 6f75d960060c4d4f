<?xml version="1.0"?>
<ClaML version="2.0.0">
<Title name="Beispiel">Eine kleine Klassifikation</Title>
<Modifier code="M4"><SubClass code=".0"/><SubClass code=".9"/></Modifier>
<ModifierClass code=".0" modifier="M4"><SuperClass code="M4"/><Rubric kind="preferred"><Label xml:lang="de">Mit Übelkeit</Label></Rubric></ModifierClass>
<ModifierClass code=".9" modifier="M4"><SuperClass code="M4"/><Rubric kind="preferred"><Label xml:lang="de">Ohne Beschwerden</Label></Rubric></ModifierClass>
<Class code="X1-X3" kind="block"><SubClass code="X1"/><SubClass code="X2"/><SubClass code="X3"/><ModifiedBy code="M4" all="true"/>
<Rubric kind="preferred"><Label xml:lang="de">Krankheiten der Leber</Label><Label xml:lang="en">Diseases of the liver</Label></Rubric></Class>
<Class code="X1" kind="category"><SuperClass code="X1-X3"/>
<Rubric kind="preferred"><Label xml:lang="de">Leberzyste<Reference class="in brackets">Y1</Reference></Label></Rubric>
<Rubric kind="inclusion"><Label xml:lang="de"><Fragment>Zyste:</Fragment><Fragment>angeboren</Fragment></Label></Rubric></Class>
<Class code="X2" kind="category"><SuperClass code="X1-X3"/><ExcludeModifier code="M4"/>
<Rubric kind="preferred"><Label xml:lang="de">Sonstige</Label></Rubric>
<Rubric kind="preferredLong"><Label xml:lang="de">Sonstige Vergrößerung der Leber</Label></Rubric>
<Rubric kind="definition"><Label xml:lang="de"><Para>Die Leber ist zu groß.</Para><Para>Der Grund ist offen.</Para></Label></Rubric></Class>
<Class code="X3" kind="category"><SuperClass code="X1-X3"/><ModifiedBy code="M4" all="false"><ValidModifierClass code=".9"/></ModifiedBy>
<Rubric kind="preferred"><Label xml:lang="de">Fettleber</Label></Rubric></Class>
</ClaML>
