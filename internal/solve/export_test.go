package solve

// CheapestWith is Cheapest with other settings.
var CheapestWith = cheapest
