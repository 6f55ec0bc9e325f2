package check

import "github.com/hypercut/hypercut/question"

// Claim words what only a proof can confirm of a result that has passed Form. It is empty if there is nothing.
func Claim(r *question.Result) string { return kindOf(r).claim(r) }

// Established names the fields of a result that Verify, or VerifyProof, has shown to be right by accepting it.
func Established(r *question.Result, withProof bool) []string {
	return kindOf(r).established(r, withProof)
}
