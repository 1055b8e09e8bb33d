if true then 1 else fibb 2
// error: 1:21: the name 'fibb' is not bound; declare it, or give it a value as an input
// exit: 2
