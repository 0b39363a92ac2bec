package directive

//tx:readonyl // want `readonlywrite/directive`
func Misspelt() {}

//tx:readonly
func Correct() {}

func Ignores() {
	//lint:ignore readonlywrite/directive nothing is wrong here // want `matches no finding`
	Correct()
	//lint:ignore longhold/slow a rule that is off proves nothing
	Correct()
}
