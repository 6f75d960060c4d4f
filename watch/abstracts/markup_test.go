package abstracts

import "testing"

func TestMarkupAndBoilerplateAreNotText(t *testing.T) {
	for marked, want := range map[string]string{
		`<ns3:title>Abstract</ns3:title><ns3:sec id="1"><ns3:p>One <ns3:italic>in vivo</ns3:italic>.</ns3:p>` +
			`</ns3:sec><h4>Results</h4>Two.`: "One in vivo.\n\nTwo.",
		"2 × 10<sup>-6</sup> kg/m<sup>2</sup>, 10<sup>4.5</sup>, <sup>18</sup>F, CD4<sup>+</sup>, as " +
			"shown<sup>12</sup>": "2 × 10⁻⁶ kg/m², 10^4.5, 18F, CD4+, as shown 12",
		"<b>Age: 9</b><b>Result:</b>Good. <b>R</b>andom":                                              "Age: 9 Result: Good. Random",
		"It grew. © 2020 The Authors. Published by Elsevier Ltd.":                                     "It grew.",
		"It grew. (German) [ABSTRACT FROM PUBLISHER]\n\nCopyright of Heft is the property of Verlag.": "It grew.",
		"Cresceu.(AU)\n\nIt grew. (PsycInfo Database Record (c) 2021 APA, all rights reserved)":       "Cresceu.\n\nIt grew.",
		"We used (a) one. (c) Three used Alceste© too, and copyright law.": "We used (a) one. (c) Three used " +
			"Alceste© too, and copyright law.",
		"RESUMO Cresceu. Todos os direitos reservados.":                      "Cresceu.",
		"Abstract: It grew. This is an open access article under a licence.": "It grew.",
		"Abstract thinking grew.":                                            "Abstract thinking grew.",
		`<!-- x --><style>p {}</style><![CDATA[It grew]]><img src="a"> by ` +
			`\documentclass{a}\begin{document}$x$\end{document} <msqrt>2</msqrt>.`: "It grew by 2.",
		"[No abstract available]":             "",
		"The \x1b[32mliver\x1b[0m was large.": "The liver was large.",
	} {
		if got, _ := splitBoilerplate(plainPassage(marked)); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
